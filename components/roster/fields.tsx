import type { ReactNode } from "react";
import { FieldRow, RadioGroup, TextField } from "@/components/ui/fields";
import type { Person } from "@/lib/roster/people";
import type { ApplicantRow, ProgramRow } from "@/lib/roster/tables";

// Browsers must not offer the administrator's own name and address here.
const text = { autoComplete: "off" };
const email = { ...text, type: "email" };

function IdField({ value }: { value?: string }): ReactNode {
  const hint = value ? undefined : "Your own. If empty, one is made up.";
  return <TextField {...text} name="externalId" label="ID" hint={hint} optional={!value} defaultValue={value} />;
}

export function ApplicantFields({ applicant }: { applicant?: ApplicantRow }): ReactNode {
  return (
    <>
      {applicant && <input type="hidden" name="id" value={applicant.id} />}
      <TextField {...text} name="name" label="Name" defaultValue={applicant?.name} />
      <TextField
        {...email}
        name="email"
        label="Email"
        hint="They need one to sign in. Nothing is sent until you invite them."
        optional
        defaultValue={applicant?.person?.email}
      />
      <IdField value={applicant?.externalId} />
      <TextField
        {...text}
        name="institution"
        label="School or institution"
        hint="Directors see it. It tells namesakes apart."
        optional
        defaultValue={applicant?.institution}
      />
    </>
  );
}

export function ProgramFields({ program }: { program?: ProgramRow }): ReactNode {
  return (
    <>
      {program && <input type="hidden" name="id" value={program.id} />}
      <FieldRow>
        <TextField {...text} name="name" label="Name" defaultValue={program?.name} />
        <TextField {...text} name="positions" label="Positions" inputMode="numeric" defaultValue={program?.positions} />
      </FieldRow>
      <FieldRow>
        <TextField name="institution" label="Institution" optional defaultValue={program?.institution} />
        <TextField name="specialty" label="Specialty" optional defaultValue={program?.specialty} />
      </FieldRow>
      <FieldRow>
        <TextField
          name="city"
          label="City"
          hint="Couples' pairs are built by city."
          optional
          defaultValue={program?.city}
        />
        <IdField value={program?.externalId} />
      </FieldRow>
      <TextField
        {...email}
        name="contactEmail"
        label="Contact email"
        hint="Shown to those who match here."
        optional
        defaultValue={program?.contactEmail}
      />
      {!program && (
        <FieldRow>
          <TextField {...text} name="directorName" label="Director's name" optional />
          <TextField {...email} name="directorEmail" label="Director's email" optional />
        </FieldRow>
      )}
    </>
  );
}

const ROLES = [
  { value: "director", label: "Director", hint: "Edits and certifies the list, and sets reversions." },
  { value: "coordinator", label: "Coordinator", hint: "Edits the list, but cannot certify it." },
];

export function StaffFields({ person }: { person?: Person }): ReactNode {
  return (
    <>
      {person && <input type="hidden" name="id" value={person.id} />}
      <TextField {...text} name="name" label="Name" defaultValue={person?.name} />
      <TextField {...email} name="email" label="Email" defaultValue={person?.email} />
      <RadioGroup name="role" label="Role" options={ROLES} defaultValue={person?.role ?? "director"} />
    </>
  );
}
