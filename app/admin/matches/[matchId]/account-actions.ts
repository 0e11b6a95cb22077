import type { AccountActions } from "@/components/roster/account-items";
import { inviteMemberAction, issueResetAction, resendToMemberAction } from "./actions";

export function accountActions(matchId: string): AccountActions {
  return {
    invite: inviteMemberAction.bind(null, matchId),
    reset: issueResetAction.bind(null, matchId),
    resend: resendToMemberAction.bind(null, matchId),
  };
}
