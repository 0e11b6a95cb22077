CREATE FUNCTION audit_hash(previous text, entry audit_log) RETURNS text LANGUAGE sql STABLE
RETURN encode(sha256(convert_to(concat_ws(E'\n',
  coalesce(previous, ''), entry.chain, entry.number, (extract(epoch FROM entry.at) * 1000000)::bigint,
  coalesce(entry.actor_id, ''), entry.action, coalesce(entry.subject_id, ''), entry.details::text
), 'UTF8')), 'hex');
--> statement-breakpoint
CREATE FUNCTION append_to_audit_log() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  head audit_log;
  entry audit_log;
BEGIN
  -- One lock for all chains: a transaction that writes to two of them cannot deadlock with another.
  PERFORM pg_advisory_xact_lock(hashtextextended('matchday audit log', 0));
  SELECT * INTO head FROM audit_log WHERE chain = NEW.chain ORDER BY number DESC LIMIT 1;
  entry.chain := NEW.chain;
  entry.number := coalesce(head.number, 0) + 1;
  entry.at := clock_timestamp();
  entry.actor_id := NEW.actor_id;
  entry.action := NEW.action;
  entry.subject_id := NEW.subject_id;
  entry.details := NEW.details;
  entry.hash := audit_hash(head.hash, entry);
  INSERT INTO audit_log SELECT entry.*;
  DELETE FROM audit_inbox WHERE id = NEW.id;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER append_at_commit AFTER INSERT ON audit_inbox DEFERRABLE INITIALLY DEFERRED
FOR EACH ROW EXECUTE FUNCTION append_to_audit_log();
--> statement-breakpoint
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_log
FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER append_only BEFORE UPDATE OR TRUNCATE ON certified_lists
FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE FUNCTION refuse_unless_erased() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM gone JOIN matches ON matches.id = gone.match_id WHERE matches.erased_at IS NULL) THEN
    RAISE EXCEPTION 'certified lists are deleted only when their match is erased';
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER only_when_erased AFTER DELETE ON certified_lists REFERENCING OLD TABLE AS gone
FOR EACH STATEMENT EXECUTE FUNCTION refuse_unless_erased();
--> statement-breakpoint
-- Compressing megabytes of random ids saves little, and takes longer than the run itself.
ALTER TABLE run_records
  ALTER COLUMN snapshot SET STORAGE EXTERNAL, ALTER COLUMN market SET STORAGE EXTERNAL,
  ALTER COLUMN result SET STORAGE EXTERNAL, ALTER COLUMN codes SET STORAGE EXTERNAL;
--> statement-breakpoint
-- A transaction that cancels a scheduled release may be slow to commit, and people may have seen their results by then.
CREATE FUNCTION refuse_late_cancellation() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF OLD.status_at <= clock_timestamp() THEN
    RAISE EXCEPTION 'a release that has happened cannot be cancelled';
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER release_stands AFTER UPDATE OF release_run_id ON matches DEFERRABLE INITIALLY DEFERRED
FOR EACH ROW WHEN (OLD.release_run_id IS NOT NULL AND NEW.release_run_id IS NULL)
EXECUTE FUNCTION refuse_late_cancellation();
