"use client";

import { LoaderCircle, Search } from "lucide-react";
import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useRef, useTransition } from "react";
import type { Option } from "./fields";

export type Filter = { name: string; label: string; options: Option[] };

type Props = {
  /** Leave it out for filters with no text box. */
  label?: string;
  placeholder?: string;
  name?: string;
  filters?: Filter[];
};

const TYPING_PAUSE_MS = 300;

/** Searches as one types. The address's query holds the state, and each change goes back to the first page. */
export function SearchBox({ label, placeholder = label, name = "q", filters = [] }: Props): ReactNode {
  const router = useRouter();
  const query = useSearchParams();
  const form = useRef<HTMLFormElement>(null);
  const timer = useRef<number>(undefined);
  const [pending, startTransition] = useTransition();

  useEffect(() => () => clearTimeout(timer.current), []);

  // Follow the address when something else changes it, such as the Back button, but never while someone is typing.
  useEffect(() => {
    if (!form.current || form.current.contains(document.activeElement)) return;
    for (const field of form.current.querySelectorAll<HTMLInputElement>("[name]")) {
      field.value = query.get(field.name) ?? (field instanceof HTMLSelectElement ? field.options[0].value : "");
    }
  }, [query]);

  function search(): void {
    clearTimeout(timer.current);
    if (!form.current) return;
    const next = new URLSearchParams(query);
    next.delete("page");
    for (const [key, value] of new FormData(form.current)) {
      if (value) next.set(key, String(value));
      else next.delete(key);
    }
    startTransition(() => router.replace(`?${next}`, { scroll: false }));
  }

  const Icon = pending ? LoaderCircle : Search;
  return (
    <form
      ref={form}
      role="search"
      aria-label={label ? undefined : "Filters"}
      className="flex flex-wrap gap-2 print:hidden"
      onSubmit={(event) => {
        event.preventDefault();
        search();
      }}
    >
      {label && (
        <div className="relative flex-[3] basis-64">
          <Icon className={`absolute top-3.5 left-3 size-4 text-muted ${pending ? "animate-spin" : ""}`} aria-hidden />
          <input
            type="search"
            name={name}
            aria-label={label}
            placeholder={placeholder}
            defaultValue={query.get(name) ?? ""}
            autoComplete="off"
            className="control pl-9"
            onChange={() => {
              clearTimeout(timer.current);
              timer.current = window.setTimeout(search, TYPING_PAUSE_MS);
            }}
          />
        </div>
      )}
      {filters.map((filter) => (
        <select
          key={filter.name}
          name={filter.name}
          aria-label={filter.label}
          defaultValue={query.get(filter.name) ?? undefined}
          className="control flex-1 basis-36 sm:max-w-64"
          onChange={search}
        >
          {filter.options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      ))}
    </form>
  );
}
