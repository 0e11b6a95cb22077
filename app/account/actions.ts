"use server";

import { refresh } from "next/cache";
import { act } from "@/app/act";
import { changePassword } from "@/lib/auth/account";
import {
  addAuthenticator,
  proposeAuthenticator,
  removeAuthenticator,
  renewRecoveryCodes,
  type Enrolment,
} from "@/lib/auth/authenticator";
import { currentClient, rememberDevice } from "@/lib/auth/next-auth";
import { endOtherSessions, endSession } from "@/lib/auth/sessions";
import type { FormValues, Reply } from "@/lib/refusal";

type Done = Promise<Reply<{ message: string }>>;

export async function changePasswordAction(values: FormValues): Done {
  return act(async (actor) => {
    await rememberDevice(await changePassword(actor, values, (await currentClient()).device));
    refresh();
    return { message: "Your password is changed, and every other device is signed out." };
  });
}

export async function proposeAuthenticatorAction(): Promise<Reply<Enrolment>> {
  return act(async (actor) => proposeAuthenticator(actor));
}

export async function addAuthenticatorAction(values: FormValues): Promise<Reply<string[]>> {
  return act(async (actor) => {
    const codes = await addAuthenticator(actor, values);
    refresh();
    return codes;
  });
}

export async function renewRecoveryCodesAction(values: FormValues): Promise<Reply<string[]>> {
  return act(async (actor) => {
    const codes = await renewRecoveryCodes(actor, values);
    refresh();
    return codes;
  });
}

export async function removeAuthenticatorAction(values: FormValues): Done {
  return act(async (actor) => {
    await removeAuthenticator(actor, values);
    refresh();
    return { message: "The authenticator is removed." };
  });
}

export async function endSessionAction(sessionId: string): Done {
  return act(async (actor) => {
    await endSession(actor, sessionId);
    refresh();
    return { message: "That device is signed out." };
  });
}

export async function endOtherSessionsAction(): Done {
  return act(async (actor) => {
    await endOtherSessions(actor);
    refresh();
    return { message: "Every other device is signed out." };
  });
}
