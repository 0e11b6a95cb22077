"use client";

import { type ReactNode, useState } from "react";
import { CheckboxField, RadioGroup, TextField } from "@/components/ui/fields";

const WHEN = [
  { value: "later", label: "At a set time", hint: "You can cancel it until then." },
  { value: "now", label: "Now" },
];

export function WhenFields({ zone }: { zone: string }): ReactNode {
  const [when, setWhen] = useState("later");
  return (
    <>
      <RadioGroup name="when" label="When" options={WHEN} value={when} onChange={setWhen} />
      {when === "later" && <TextField name="at" type="datetime-local" label="Release time" hint={`In ${zone}.`} />}
    </>
  );
}

export function StageFields({ zone }: { zone: string }): ReactNode {
  const [twoStages, setTwoStages] = useState(false);
  return (
    <>
      <CheckboxField
        name="twoStages"
        label="Release in two stages"
        hint="At first people learn only whether they matched, or how many positions filled."
        onChange={(event) => setTwoStages(event.target.checked)}
      />
      {twoStages && (
        <TextField
          name="secondAt"
          type="datetime-local"
          label="Second stage"
          hint={`When people learn where, in ${zone}.`}
        />
      )}
    </>
  );
}
