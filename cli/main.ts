#!/usr/bin/env node
import { Command } from "commander";

// Each subcommand is a file that exports `run`, loaded only when asked for.
const program = new Command("matchday").description("Run a residency-style match.");

await program.parseAsync();
