"use client";

import type { ReactNode } from "react";
import { CheckboxField, SelectField, TextField } from "@/components/ui/fields";

const ENCODINGS = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  macintosh: "Macintosh",
  cp850: "MS-DOS",
  Shift_JIS: "Japanese",
  GB18030: "Simplified Chinese",
  Big5: "Traditional Chinese",
  "EUC-KR": "Korean",
};

/** Shown only for a file that does not say how its letters are encoded. */
export function EncodingField({ value, onChange }: { value: string; onChange: (encoding: string) => void }): ReactNode {
  const options = Object.entries({ [value]: value, ...ENCODINGS }).map(([value, label]) => ({ value, label }));
  return (
    <SelectField
      name="encoding"
      label="Alphabet"
      hint="A file does not say how its letters are stored. If names look wrong, choose another."
      className="max-w-xl"
      options={options}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

type LotteryProps = { seed?: string; usual: string; onChange: (seed: string | undefined) => void };

/** `usual` is the same every time, so that repeating an import repeats its draw. */
export function LotteryField({ seed, usual, onChange }: LotteryProps): ReactNode {
  return (
    <div className="space-y-3">
      <CheckboxField
        name="lottery"
        label="Break ties by lottery"
        hint="The same seed always gives the same order."
        checked={seed !== undefined}
        onChange={({ target }) => onChange(target.checked ? usual : undefined)}
      />
      {seed !== undefined && (
        <TextField
          name="seed"
          label="Seed"
          className="ml-8 max-w-56"
          defaultValue={seed}
          maxLength={40}
          onBlur={({ target }) => target.value !== seed && onChange(target.value)}
        />
      )}
    </div>
  );
}
