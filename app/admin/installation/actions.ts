"use server";

import { refresh } from "next/cache";
import { act } from "@/app/act";
import type { Issued } from "@/lib/auth/invitations";
import { inviteInstallationAdmin, removeInstallationAdmin, setOrganiser } from "@/lib/installation/manage";
import type { FormValues, Reply } from "@/lib/refusal";

export async function setOrganiserAction(values: FormValues): Promise<Reply<Issued>> {
  return act(async (actor) => {
    await setOrganiser(actor, values);
    refresh();
    return { message: "Saved." };
  });
}

export async function inviteInstallationAdminAction(values: FormValues): Promise<Reply<Issued>> {
  return act(async (actor) => {
    const issued = await inviteInstallationAdmin(actor, values);
    refresh();
    return issued;
  });
}

export async function removeInstallationAdminAction(values: FormValues): Promise<Reply<Issued>> {
  return act(async (actor) => {
    await removeInstallationAdmin(actor, values);
    refresh();
    return { message: "Removed." };
  });
}
