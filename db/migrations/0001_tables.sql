CREATE TABLE "installation" (
	"id" integer PRIMARY KEY DEFAULT 1 NOT NULL,
	"secret" text NOT NULL,
	"organiser_name" text DEFAULT '' NOT NULL,
	"contact_email" text DEFAULT '' NOT NULL,
	CONSTRAINT "installation_is_single" CHECK ("installation"."id" = 1)
);
--> statement-breakpoint
CREATE TABLE "links" (
	"token_hash" text COLLATE "C" PRIMARY KEY NOT NULL,
	"kind" text NOT NULL,
	"email" text COLLATE "C",
	"match_id" text COLLATE "C",
	"member_id" text COLLATE "C",
	"issued_by" text COLLATE "C",
	"under_approval" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"expires_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "sessions" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"token_hash" text COLLATE "C" NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"device" text DEFAULT '' NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	CONSTRAINT "sessions_tokenHash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "throttles" (
	"key" text COLLATE "C" PRIMARY KEY NOT NULL,
	"attempts" integer NOT NULL,
	"resets_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"email" text COLLATE "C" NOT NULL,
	"name" text NOT NULL,
	"password_hash" text NOT NULL,
	"is_installation_admin" boolean DEFAULT false NOT NULL,
	"totp_secret" text,
	"totp_step" integer,
	"recovery_code_hashes" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "users_email_unique" UNIQUE("email")
);
--> statement-breakpoint
CREATE TABLE "audit_inbox" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"chain" text COLLATE "C" NOT NULL,
	"actor_id" text COLLATE "C",
	"action" text NOT NULL,
	"subject_id" text COLLATE "C",
	"details" json NOT NULL
);
--> statement-breakpoint
CREATE TABLE "audit_log" (
	"chain" text COLLATE "C" NOT NULL,
	"number" integer NOT NULL,
	"at" timestamp with time zone NOT NULL,
	"actor_id" text COLLATE "C",
	"action" text NOT NULL,
	"subject_id" text COLLATE "C",
	"details" json NOT NULL,
	"hash" text NOT NULL,
	CONSTRAINT "audit_log_chain_number_pk" PRIMARY KEY("chain","number")
);
--> statement-breakpoint
CREATE TABLE "import_pieces" (
	"import_id" text COLLATE "C" NOT NULL,
	"file" integer NOT NULL,
	"piece" integer NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "import_pieces_import_id_file_piece_pk" PRIMARY KEY("import_id","file","piece")
);
--> statement-breakpoint
CREATE TABLE "imports" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"created_by" text COLLATE "C" NOT NULL,
	"state" text DEFAULT 'uploading' NOT NULL,
	"files" json NOT NULL,
	"settings" json DEFAULT '{}'::json NOT NULL,
	"revision" integer DEFAULT 0 NOT NULL,
	"preview" json,
	"progress" integer DEFAULT 0 NOT NULL,
	"notice" text,
	"cancels_release" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "imports_matchId_createdBy_unique" UNIQUE("match_id","created_by")
);
--> statement-breakpoint
CREATE TABLE "certified_lists" (
	"list_id" text COLLATE "C" NOT NULL,
	"number" integer NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"content" json NOT NULL,
	"length" integer NOT NULL,
	"salt" text NOT NULL,
	"code" text COLLATE "C" NOT NULL,
	"imported" boolean DEFAULT false NOT NULL,
	"certified_by" text COLLATE "C" NOT NULL,
	"certified_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "certified_lists_listId_number_unique" UNIQUE("list_id","number")
);
--> statement-breakpoint
CREATE TABLE "lists" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"kind" text NOT NULL,
	"draft" json DEFAULT '{"ranks":[]}'::json NOT NULL,
	"notes" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"version" integer DEFAULT 0 NOT NULL,
	"edited_by" text COLLATE "C",
	"edited_at" timestamp with time zone,
	"has_changes" boolean DEFAULT false NOT NULL,
	"certified_number" integer,
	"awaiting_partner" jsonb,
	"extended_until" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "approvals" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"step" jsonb NOT NULL,
	"summary" text NOT NULL,
	"requested_by" text COLLATE "C" NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"outcome" text,
	"decided_by" text COLLATE "C"
);
--> statement-breakpoint
CREATE TABLE "extensions" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"list_id" text COLLATE "C",
	"until" timestamp with time zone NOT NULL,
	"reason" text NOT NULL,
	"disclosed" boolean NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "matches" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"time_zone" text NOT NULL,
	"contact_email" text DEFAULT '' NOT NULL,
	"opens_at" timestamp with time zone NOT NULL,
	"closes_at" timestamp with time zone NOT NULL,
	"release_run_id" text COLLATE "C",
	"status_at" timestamp with time zone,
	"results_at" timestamp with time zone,
	"requires_approval" boolean DEFAULT false NOT NULL,
	"requires_totp" boolean DEFAULT false NOT NULL,
	"join_token" text COLLATE "C",
	"previous_match_id" text COLLATE "C",
	"lists_exported_at" timestamp with time zone,
	"erased_at" timestamp with time zone,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "matches_joinToken_unique" UNIQUE("join_token"),
	CONSTRAINT "matches_previousMatchId_unique" UNIQUE("previous_match_id"),
	CONSTRAINT "matches_open_before_close" CHECK ("matches"."opens_at" <= "matches"."closes_at"),
	CONSTRAINT "matches_release_is_whole" CHECK (num_nulls("matches"."release_run_id", "matches"."status_at", "matches"."results_at") in (0, 3))
);
--> statement-breakpoint
CREATE TABLE "messages" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"match_id" text COLLATE "C",
	"user_id" text COLLATE "C",
	"email" text COLLATE "C" NOT NULL,
	"kind" text NOT NULL,
	"subject" text NOT NULL,
	"body" text NOT NULL,
	"path" text,
	"once" text COLLATE "C",
	"shown" boolean NOT NULL,
	"delivery" text,
	"attempts" integer DEFAULT 0 NOT NULL,
	"error" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "messages_once_unique" UNIQUE("once")
);
--> statement-breakpoint
CREATE TABLE "applicants" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"external_id" text COLLATE "C" NOT NULL,
	"name" text COLLATE "und-x-icu" NOT NULL,
	"institution" text DEFAULT '' NOT NULL,
	"withdrawn_at" timestamp with time zone,
	"origin_id" text COLLATE "C",
	"search" text COLLATE "C" GENERATED ALWAYS AS (fold(name || ' ' || external_id || ' ' || institution)) STORED,
	CONSTRAINT "applicants_matchId_externalId_unique" UNIQUE("match_id","external_id")
);
--> statement-breakpoint
CREATE TABLE "couple_requests" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"asker_id" text COLLATE "C" NOT NULL,
	"asked" text NOT NULL,
	"partner_id" text COLLATE "C",
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "couple_requests_askerId_unique" UNIQUE("asker_id")
);
--> statement-breakpoint
CREATE TABLE "couples" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"first_id" text COLLATE "C" NOT NULL,
	"second_id" text COLLATE "C" NOT NULL,
	"state" text NOT NULL,
	"first_order" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"second_order" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "join_requests" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"name" text COLLATE "und-x-icu" NOT NULL,
	"email" text COLLATE "C" NOT NULL,
	"external_id" text DEFAULT '' NOT NULL,
	"user_id" text COLLATE "C",
	"password_hash" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "members" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"role" text NOT NULL,
	"email" text COLLATE "C" NOT NULL,
	"name" text COLLATE "und-x-icu" NOT NULL,
	"user_id" text COLLATE "C",
	"applicant_id" text COLLATE "C",
	"program_id" text COLLATE "C",
	"sponsor_id" text COLLATE "C",
	"invited_at" timestamp with time zone,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "members_applicantId_unique" UNIQUE("applicant_id"),
	CONSTRAINT "members_matchId_email_programId_unique" UNIQUE NULLS NOT DISTINCT("match_id","email","program_id"),
	CONSTRAINT "members_applicant_role" CHECK (("members"."role" = 'applicant') = ("members"."applicant_id" is not null)),
	CONSTRAINT "members_staff_role" CHECK (("members"."role" in ('director', 'coordinator')) = ("members"."program_id" is not null))
);
--> statement-breakpoint
CREATE TABLE "programs" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"external_id" text COLLATE "C" NOT NULL,
	"name" text COLLATE "und-x-icu" NOT NULL,
	"institution" text DEFAULT '' NOT NULL,
	"specialty" text DEFAULT '' NOT NULL,
	"city" text DEFAULT '' NOT NULL,
	"positions" integer NOT NULL,
	"contact_email" text DEFAULT '' NOT NULL,
	"withdrawn_at" timestamp with time zone,
	"opted_out_at" timestamp with time zone,
	"origin_id" text COLLATE "C",
	"search" text COLLATE "C" GENERATED ALWAYS AS (fold(name || ' ' || external_id || ' ' || institution || ' ' || specialty || ' ' || city)) STORED,
	CONSTRAINT "programs_matchId_externalId_unique" UNIQUE("match_id","external_id"),
	CONSTRAINT "programs_positions_from_zero" CHECK ("programs"."positions" >= 0)
);
--> statement-breakpoint
CREATE TABLE "reversions" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"from_program_id" text COLLATE "C" NOT NULL,
	"from_type_id" text COLLATE "C",
	"to_program_id" text COLLATE "C" NOT NULL,
	"to_type_id" text COLLATE "C",
	"place" integer NOT NULL,
	"max" integer
);
--> statement-breakpoint
CREATE TABLE "fills" (
	"run_id" text COLLATE "C" NOT NULL,
	"program_id" text COLLATE "C" NOT NULL,
	"list_number" integer,
	"positions" integer NOT NULL,
	"filled" integer NOT NULL,
	"unfilled" integer NOT NULL,
	"reverted" jsonb,
	CONSTRAINT "fills_run_id_program_id_pk" PRIMARY KEY("run_id","program_id")
);
--> statement-breakpoint
CREATE TABLE "placements" (
	"run_id" text COLLATE "C" NOT NULL,
	"applicant_id" text COLLATE "C" NOT NULL,
	"program_id" text COLLATE "C",
	"type_id" text COLLATE "C",
	"list_id" text COLLATE "C",
	"list_number" integer,
	CONSTRAINT "placements_run_id_applicant_id_pk" PRIMARY KEY("run_id","applicant_id")
);
--> statement-breakpoint
CREATE TABLE "run_records" (
	"run_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"snapshot" text NOT NULL,
	"market" text NOT NULL,
	"result" text NOT NULL,
	"codes" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "runs" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"match_id" text COLLATE "C" NOT NULL,
	"number" integer NOT NULL,
	"state" text DEFAULT 'queued' NOT NULL,
	"time_limit_seconds" integer NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"frozen_at" timestamp with time zone,
	"finished_at" timestamp with time zone,
	"stale_at" timestamp with time zone,
	"salt" text,
	"fingerprint" text,
	"status" text,
	"verdict" jsonb,
	"totals" jsonb,
	"released_at" timestamp with time zone,
	"acknowledgement" text,
	"correction_reason" text,
	CONSTRAINT "runs_matchId_number_unique" UNIQUE("match_id","number")
);
--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "import_pieces" ADD CONSTRAINT "import_pieces_import_id_imports_id_fk" FOREIGN KEY ("import_id") REFERENCES "public"."imports"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imports" ADD CONSTRAINT "imports_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "certified_lists" ADD CONSTRAINT "certified_lists_list_id_lists_id_fk" FOREIGN KEY ("list_id") REFERENCES "public"."lists"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "certified_lists" ADD CONSTRAINT "certified_lists_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "lists" ADD CONSTRAINT "lists_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "approvals" ADD CONSTRAINT "approvals_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "extensions" ADD CONSTRAINT "extensions_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "applicants" ADD CONSTRAINT "applicants_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "couple_requests" ADD CONSTRAINT "couple_requests_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "couple_requests" ADD CONSTRAINT "couple_requests_asker_id_applicants_id_fk" FOREIGN KEY ("asker_id") REFERENCES "public"."applicants"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "couple_requests" ADD CONSTRAINT "couple_requests_partner_id_applicants_id_fk" FOREIGN KEY ("partner_id") REFERENCES "public"."applicants"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "couples" ADD CONSTRAINT "couples_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "couples" ADD CONSTRAINT "couples_first_id_applicants_id_fk" FOREIGN KEY ("first_id") REFERENCES "public"."applicants"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "couples" ADD CONSTRAINT "couples_second_id_applicants_id_fk" FOREIGN KEY ("second_id") REFERENCES "public"."applicants"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "join_requests" ADD CONSTRAINT "join_requests_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "members" ADD CONSTRAINT "members_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "members" ADD CONSTRAINT "members_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "members" ADD CONSTRAINT "members_applicant_id_applicants_id_fk" FOREIGN KEY ("applicant_id") REFERENCES "public"."applicants"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "members" ADD CONSTRAINT "members_program_id_programs_id_fk" FOREIGN KEY ("program_id") REFERENCES "public"."programs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "programs" ADD CONSTRAINT "programs_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reversions" ADD CONSTRAINT "reversions_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reversions" ADD CONSTRAINT "reversions_from_program_id_programs_id_fk" FOREIGN KEY ("from_program_id") REFERENCES "public"."programs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reversions" ADD CONSTRAINT "reversions_to_program_id_programs_id_fk" FOREIGN KEY ("to_program_id") REFERENCES "public"."programs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "run_records" ADD CONSTRAINT "run_records_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "runs" ADD CONSTRAINT "runs_match_id_matches_id_fk" FOREIGN KEY ("match_id") REFERENCES "public"."matches"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "links_email_index" ON "links" USING btree ("email");--> statement-breakpoint
CREATE INDEX "sessions_user_id_index" ON "sessions" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "audit_log_subject_id_index" ON "audit_log" USING btree ("subject_id");--> statement-breakpoint
CREATE INDEX "audit_log_chain_action_number_index" ON "audit_log" USING btree ("chain","action","number");--> statement-breakpoint
CREATE INDEX "certified_lists_match_id_index" ON "certified_lists" USING btree ("match_id");--> statement-breakpoint
CREATE INDEX "lists_match_id_kind_has_changes_certified_number_id_index" ON "lists" USING btree ("match_id","kind","has_changes","certified_number","id");--> statement-breakpoint
CREATE INDEX "approvals_match_id_index" ON "approvals" USING btree ("match_id");--> statement-breakpoint
CREATE INDEX "extensions_match_id_index" ON "extensions" USING btree ("match_id");--> statement-breakpoint
CREATE INDEX "messages_user_id_index" ON "messages" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "messages_match_id_email_index" ON "messages" USING btree ("match_id","email");--> statement-breakpoint
CREATE INDEX "applicants_any_case_index" ON "applicants" USING btree ("match_id",(lower("external_id" collate "und-x-icu") collate "C"));--> statement-breakpoint
CREATE INDEX "applicants_match_id_name_id_index" ON "applicants" USING btree ("match_id","name","id");--> statement-breakpoint
CREATE INDEX "applicants_match_id_index" ON "applicants" USING btree ("match_id") WHERE "applicants"."withdrawn_at" is not null;--> statement-breakpoint
CREATE INDEX "applicants_search_index" ON "applicants" USING gin ("search" gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "couple_requests_partner_id_index" ON "couple_requests" USING btree ("partner_id");--> statement-breakpoint
CREATE INDEX "couples_match_id_index" ON "couples" USING btree ("match_id");--> statement-breakpoint
CREATE INDEX "couples_first_id_index" ON "couples" USING btree ("first_id");--> statement-breakpoint
CREATE INDEX "couples_second_id_index" ON "couples" USING btree ("second_id");--> statement-breakpoint
CREATE INDEX "join_requests_match_id_index" ON "join_requests" USING btree ("match_id");--> statement-breakpoint
CREATE INDEX "join_requests_email_index" ON "join_requests" USING btree ("email");--> statement-breakpoint
CREATE INDEX "members_user_id_index" ON "members" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "members_email_index" ON "members" USING btree ("email");--> statement-breakpoint
CREATE INDEX "members_program_id_index" ON "members" USING btree ("program_id");--> statement-breakpoint
CREATE INDEX "members_match_id_role_index" ON "members" USING btree ("match_id","role");--> statement-breakpoint
CREATE INDEX "members_match_id_index" ON "members" USING btree ("match_id") WHERE "members"."user_id" is null;--> statement-breakpoint
CREATE INDEX "programs_any_case_index" ON "programs" USING btree ("match_id",(lower("external_id" collate "und-x-icu") collate "C"));--> statement-breakpoint
CREATE INDEX "programs_match_id_name_id_index" ON "programs" USING btree ("match_id","name","id");--> statement-breakpoint
CREATE INDEX "programs_match_id_index" ON "programs" USING btree ("match_id") WHERE "programs"."withdrawn_at" is not null;--> statement-breakpoint
CREATE INDEX "programs_search_index" ON "programs" USING gin ("search" gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "reversions_match_id_index" ON "reversions" USING btree ("match_id");--> statement-breakpoint
CREATE INDEX "reversions_from_program_id_index" ON "reversions" USING btree ("from_program_id");--> statement-breakpoint
CREATE INDEX "reversions_to_program_id_index" ON "reversions" USING btree ("to_program_id");--> statement-breakpoint
CREATE INDEX "placements_run_id_program_id_index" ON "placements" USING btree ("run_id","program_id");