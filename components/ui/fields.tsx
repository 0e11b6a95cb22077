"use client";

import clsx from "clsx";
import { type ComponentProps, type ReactNode, use, useId } from "react";
import { FormContext } from "./form";

export type Option = { value: string; label: string; hint?: ReactNode };

type Labelled = {
  name: string;
  label: ReactNode;
  hint?: ReactNode;
  optional?: boolean;
  /** Only needed outside a Form, which hands each field its own. */
  error?: string;
  className?: string;
};
type Wiring = { id: string; name: string; "aria-describedby"?: string; "aria-invalid"?: true };

/** Ties a control to its hint and its error. */
function useField({ name, hint, error: given }: Labelled): { wiring: Wiring; hint: ReactNode; error: ReactNode } {
  const { idOf, errors } = use(FormContext);
  const ownId = useId();
  const id = idOf?.(name) ?? ownId;
  const error = given ?? errors?.[name];
  const describedBy = clsx(hint && `${ownId}-hint`, error && `${ownId}-error`) || undefined;
  return {
    wiring: { id, name, "aria-describedby": describedBy, "aria-invalid": error ? true : undefined },
    hint: hint && (
      <p id={`${ownId}-hint`} className="text-sm text-muted">
        {hint}
      </p>
    ),
    error: error && (
      <p id={`${ownId}-error`} className="text-sm font-medium text-danger">
        {error}
      </p>
    ),
  };
}

function Field({ field, control }: { field: Labelled; control: (wiring: Wiring) => ReactNode }): ReactNode {
  const { wiring, hint, error } = useField(field);
  return (
    <div className={clsx("flex min-w-0 flex-col gap-1", field.className)}>
      <label htmlFor={wiring.id} className="text-sm font-medium">
        {field.label}
        {field.optional && <span className="font-normal text-muted"> (optional)</span>}
      </label>
      {hint}
      {error}
      <div className="mt-auto pt-0.5">{control(wiring)}</div>
    </div>
  );
}

/** Parts a field's own props from those meant for its control. */
function split<Props extends Labelled>(props: Props): [Labelled, Omit<Props, keyof Labelled>] {
  const { name, label, hint, optional, error, className, ...rest } = props;
  return [{ name, label, hint, optional, error, className }, rest];
}

export function TextField(props: Labelled & ComponentProps<"input">): ReactNode {
  const [field, rest] = split(props);
  return <Field field={field} control={(wiring) => <input className="control" {...rest} {...wiring} />} />;
}

export function TextArea(props: Labelled & ComponentProps<"textarea">): ReactNode {
  const [field, rest] = split(props);
  return <Field field={field} control={(wiring) => <textarea rows={4} className="control" {...rest} {...wiring} />} />;
}

export function SelectField(
  props: Labelled & ComponentProps<"select"> & { options: readonly (Option | string)[] },
): ReactNode {
  const [field, { options, ...rest }] = split(props);
  const choices = options.map((option) => (typeof option === "string" ? { value: option, label: option } : option));
  return (
    <Field
      field={field}
      control={(wiring) => (
        <select className="control" {...rest} {...wiring}>
          {choices.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    />
  );
}

/** Sends "yes" when ticked, and nothing otherwise. */
export function CheckboxField(props: Labelled & ComponentProps<"input">): ReactNode {
  const [field, rest] = split(props);
  const { wiring, hint, error } = useField(field);
  const id = rest.value === undefined ? wiring.id : `${wiring.id}-${rest.value}`;
  return (
    <div className={clsx("flex gap-3", field.className)}>
      <input type="checkbox" value="yes" className="mt-0.5 size-5 shrink-0" {...rest} {...wiring} id={id} />
      <div className="min-w-0 space-y-0.5">
        <label htmlFor={id} className="block text-[0.9375rem]/6 font-medium">
          {field.label}
        </label>
        {hint}
        {error}
      </div>
    </div>
  );
}

type RadioGroupProps = Labelled & {
  options: readonly Option[];
  defaultValue?: string;
  value?: string;
  onChange?: (value: string) => void;
};

export function RadioGroup({ options, defaultValue, value, onChange, ...field }: RadioGroupProps): ReactNode {
  const { wiring, hint, error } = useField(field);
  return (
    <fieldset aria-describedby={wiring["aria-describedby"]} className={clsx("min-w-0 space-y-2", field.className)}>
      <legend className="text-sm font-medium">{field.label}</legend>
      {hint}
      {error}
      {options.map((option, index) => (
        <label
          key={option.value}
          className="flex cursor-pointer gap-3 rounded-lg border bg-surface p-3 has-checked:border-brand has-checked:bg-brand-soft"
        >
          <input
            type="radio"
            id={index === 0 ? wiring.id : undefined}
            name={field.name}
            value={option.value}
            {...(value === undefined
              ? { defaultChecked: option.value === defaultValue }
              : { checked: option.value === value })}
            onChange={() => onChange?.(option.value)}
            className="mt-0.5 size-5 shrink-0"
          />
          <span className="min-w-0">
            <span className="block text-[0.9375rem]/6 font-medium">{option.label}</span>
            {option.hint && <span className="block text-sm text-muted">{option.hint}</span>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

/** Fields side by side, and one under another on a phone. */
export function FieldRow({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid gap-5 sm:auto-cols-fr sm:grid-flow-col sm:gap-4">{children}</div>;
}
