--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: dbos; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA dbos;


--
-- Name: enqueue_workflow(text, text, json[], json, text, text, text, text, bigint, bigint, text, integer, text, text, text, bigint, text, text, text); Type: FUNCTION; Schema: dbos; Owner: -
--

CREATE FUNCTION dbos.enqueue_workflow(workflow_name text, queue_name text, positional_args json[] DEFAULT ARRAY[]::json[], named_args json DEFAULT '{}'::json, class_name text DEFAULT NULL::text, config_name text DEFAULT NULL::text, workflow_id text DEFAULT NULL::text, app_version text DEFAULT NULL::text, timeout_ms bigint DEFAULT NULL::bigint, deadline_epoch_ms bigint DEFAULT NULL::bigint, deduplication_id text DEFAULT NULL::text, priority integer DEFAULT NULL::integer, queue_partition_key text DEFAULT NULL::text, authenticated_user text DEFAULT NULL::text, authenticated_roles text DEFAULT NULL::text, delay_until_epoch_ms bigint DEFAULT NULL::bigint, application_name text DEFAULT NULL::text, object_name text DEFAULT NULL::text, object_id text DEFAULT NULL::text) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
DECLARE
    v_workflow_id TEXT;
    v_serialized_inputs TEXT;
    v_owner_xid TEXT;
    v_recovery_attempts INT4 := 0;
    v_priority INT4;
    v_status TEXT;
BEGIN

    -- Validate required parameters
    IF workflow_name IS NULL OR workflow_name = '' THEN
        RAISE EXCEPTION 'Workflow name cannot be null or empty';
    END IF;
    IF queue_name IS NULL OR queue_name = '' THEN
        RAISE EXCEPTION 'Queue name cannot be null or empty';
    END IF;
    IF named_args IS NOT NULL AND jsonb_typeof(named_args::jsonb) != 'object' THEN
        RAISE EXCEPTION 'Named args must be a JSON object';
    END IF;
    IF workflow_id IS NOT NULL AND workflow_id = '' THEN
        RAISE EXCEPTION 'Workflow ID cannot be an empty string if provided.';
    END IF;
    IF delay_until_epoch_ms IS NOT NULL AND delay_until_epoch_ms < 0 THEN
        RAISE EXCEPTION 'delay_until_epoch_ms must be >= 0';
    END IF;
    IF (object_name IS NULL) != (object_id IS NULL) THEN
        RAISE EXCEPTION 'object_name and object_id must be given together';
    END IF;
    IF object_name = '' OR object_id = '' THEN
        RAISE EXCEPTION 'object_name and object_id cannot be empty strings';
    END IF;
    IF object_name IS NOT NULL AND (class_name IS NOT NULL OR config_name IS NOT NULL) THEN
        RAISE EXCEPTION 'object_name and object_id cannot be combined with class_name or config_name';
    END IF;

    v_workflow_id := COALESCE(workflow_id, gen_random_uuid()::TEXT);
    v_owner_xid := gen_random_uuid()::TEXT;
    v_priority := COALESCE(priority, 0);
    v_serialized_inputs := json_build_object(
        'positionalArgs', positional_args,
        'namedArgs', named_args
    )::TEXT;
    v_status := CASE WHEN delay_until_epoch_ms IS NULL THEN 'ENQUEUED' ELSE 'DELAYED' END;

    INSERT INTO "dbos".workflow_status (
        workflow_uuid, status,
        name, class_name, config_name,
        queue_name, deduplication_id, priority, queue_partition_key,
        application_version,
        recovery_attempts,
        workflow_timeout_ms, workflow_deadline_epoch_ms,
        parent_workflow_id, owner_xid, serialization,
        authenticated_user, authenticated_roles,
        delay_until_epoch_ms, application_name,
        object_name, object_id
    ) VALUES (
        v_workflow_id, v_status,
        workflow_name, class_name, config_name,
        queue_name, deduplication_id, v_priority, queue_partition_key,
        app_version,
        v_recovery_attempts,
        timeout_ms, deadline_epoch_ms,
        NULL, v_owner_xid, 'portable_json',
        authenticated_user, authenticated_roles,
        delay_until_epoch_ms, application_name,
        object_name, object_id
    )
    ON CONFLICT (workflow_uuid)
    DO UPDATE SET
        updated_at = EXCLUDED.updated_at;

    INSERT INTO "dbos".workflow_input (
        workflow_uuid, inputs
    ) VALUES (
        v_workflow_id, v_serialized_inputs
    )
    ON CONFLICT (workflow_uuid) DO NOTHING;

    RETURN v_workflow_id;

EXCEPTION
    WHEN unique_violation THEN
        RAISE EXCEPTION 'DBOS queue duplicated'
            USING DETAIL = format('Workflow %s with queue %s and deduplication ID %s already exists', v_workflow_id, queue_name, deduplication_id),
                ERRCODE = 'unique_violation';
END;
$$;


--
-- Name: notifications_function(); Type: FUNCTION; Schema: dbos; Owner: -
--

CREATE FUNCTION dbos.notifications_function() RETURNS trigger
    LANGUAGE plpgsql
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
DECLARE
    payload text := NEW.destination_uuid || '::' || NEW.topic;
BEGIN
    PERFORM pg_notify('dbos_notifications_channel', payload);
    RETURN NEW;
END;
$$;


--
-- Name: send_message(text, json, text, text); Type: FUNCTION; Schema: dbos; Owner: -
--

CREATE FUNCTION dbos.send_message(destination_id text, message json, topic text DEFAULT NULL::text, message_id text DEFAULT NULL::text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
DECLARE
    v_topic TEXT := COALESCE(topic, '__null__topic__');
    v_message_id TEXT := COALESCE(message_id, gen_random_uuid()::TEXT);
BEGIN
    INSERT INTO "dbos".notifications (
        destination_uuid, topic, message, message_uuid, serialization
    ) VALUES (
        destination_id, v_topic, message, v_message_id, 'portable_json'
    )
    ON CONFLICT (message_uuid) DO NOTHING;
    UPDATE "dbos".workflow_status
    -- Status is tested in SET, not WHERE, so the planner cannot scan idx_workflow_status_suspended.
    SET delay_until_epoch_ms = CASE WHEN status = 'SUSPENDED' THEN 0 ELSE delay_until_epoch_ms END
    WHERE workflow_uuid = destination_id
        AND suspend_key = v_topic;
EXCEPTION
    WHEN foreign_key_violation THEN
        RAISE EXCEPTION 'DBOS non-existent workflow'
            USING DETAIL = format('Destination workflow %s does not exist', destination_id),
                ERRCODE = 'foreign_key_violation';
END;
$$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: application_versions; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.application_versions (
    version_id text NOT NULL,
    version_name text NOT NULL,
    version_timestamp bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL,
    created_at bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL,
    application_name text
);


--
-- Name: dbos_migrations; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.dbos_migrations (
    version bigint NOT NULL
);


--
-- Name: durable_object_state; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.durable_object_state (
    application_name text NOT NULL,
    object_name text NOT NULL,
    object_id text NOT NULL,
    key text NOT NULL,
    value text NOT NULL,
    serialization text,
    updated_at bigint DEFAULT ((EXTRACT(epoch FROM clock_timestamp()) * 1000.0))::bigint NOT NULL
);


--
-- Name: event_dispatch_kv; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.event_dispatch_kv (
    service_name text NOT NULL,
    workflow_fn_name text NOT NULL,
    key text NOT NULL,
    value text,
    update_seq numeric(38,0),
    update_time numeric(38,15)
);


--
-- Name: external_objects; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.external_objects (
    object_key text NOT NULL,
    store_id text NOT NULL,
    workflow_uuid text NOT NULL,
    created_at bigint NOT NULL
);


--
-- Name: notifications; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.notifications (
    message_uuid text DEFAULT gen_random_uuid() NOT NULL,
    destination_uuid text NOT NULL,
    topic text,
    message text NOT NULL,
    created_at_epoch_ms bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL,
    serialization text,
    consumed boolean DEFAULT false NOT NULL,
    consumed_by_function_id integer
);


--
-- Name: operation_outputs; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.operation_outputs (
    workflow_uuid text NOT NULL,
    function_id integer NOT NULL,
    function_name text DEFAULT ''::text NOT NULL,
    output text,
    error text,
    child_workflow_id text,
    started_at_epoch_ms bigint,
    completed_at_epoch_ms bigint,
    serialization text,
    application_name text,
    retention_timestamp bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL
);


--
-- Name: queues; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.queues (
    queue_id text DEFAULT (gen_random_uuid())::text NOT NULL,
    name text NOT NULL,
    concurrency integer,
    worker_concurrency integer,
    rate_limit_max integer,
    rate_limit_period_sec double precision,
    priority_enabled boolean DEFAULT false NOT NULL,
    partition_queue boolean DEFAULT false NOT NULL,
    polling_interval_sec double precision DEFAULT 1.0 NOT NULL,
    created_at bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL,
    updated_at bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL,
    application_name text,
    partition_concurrency integer,
    partition_worker_concurrency integer,
    partition_rate_limit_max integer,
    partition_rate_limit_period_sec double precision
);


--
-- Name: streams; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.streams (
    workflow_uuid text NOT NULL,
    key text NOT NULL,
    value text NOT NULL,
    "offset" integer NOT NULL,
    function_id integer DEFAULT 0 NOT NULL,
    serialization text
);


--
-- Name: workflow_events; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.workflow_events (
    workflow_uuid text NOT NULL,
    key text NOT NULL,
    value text NOT NULL,
    serialization text
);


--
-- Name: workflow_events_history; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.workflow_events_history (
    workflow_uuid text NOT NULL,
    function_id integer NOT NULL,
    key text NOT NULL,
    value text NOT NULL,
    serialization text
);


--
-- Name: workflow_input; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.workflow_input (
    workflow_uuid text NOT NULL,
    inputs text,
    retention_timestamp bigint DEFAULT ((EXTRACT(epoch FROM clock_timestamp()) * 1000.0))::bigint NOT NULL
);


--
-- Name: workflow_output; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.workflow_output (
    workflow_uuid text NOT NULL,
    output text,
    error text,
    retention_timestamp bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL
);


--
-- Name: workflow_schedules; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.workflow_schedules (
    schedule_id text NOT NULL,
    schedule_name text NOT NULL,
    workflow_name text NOT NULL,
    workflow_class_name text,
    schedule text NOT NULL,
    status text DEFAULT 'ACTIVE'::text NOT NULL,
    context text NOT NULL,
    last_fired_at text,
    automatic_backfill boolean DEFAULT false NOT NULL,
    cron_timezone text,
    queue_name text,
    application_name text,
    object_name text,
    object_id text,
    queue_partition_key text
);


--
-- Name: workflow_status; Type: TABLE; Schema: dbos; Owner: -
--

CREATE TABLE dbos.workflow_status (
    workflow_uuid text NOT NULL,
    status text,
    name text,
    authenticated_user text,
    assumed_role text,
    authenticated_roles text,
    request text,
    output text,
    error text,
    executor_id text,
    created_at bigint DEFAULT ((EXTRACT(epoch FROM clock_timestamp()) * 1000.0))::bigint NOT NULL,
    updated_at bigint DEFAULT ((EXTRACT(epoch FROM clock_timestamp()) * 1000.0))::bigint NOT NULL,
    application_version text,
    application_id text,
    class_name character varying(255) DEFAULT NULL::character varying,
    config_name character varying(255) DEFAULT NULL::character varying,
    recovery_attempts bigint DEFAULT 0,
    queue_name text,
    workflow_timeout_ms bigint,
    workflow_deadline_epoch_ms bigint,
    inputs text,
    started_at_epoch_ms bigint,
    deduplication_id text,
    priority integer DEFAULT 0 NOT NULL,
    queue_partition_key text,
    forked_from text,
    owner_xid text,
    parent_workflow_id text,
    serialization text,
    delay_until_epoch_ms bigint,
    was_forked_from boolean DEFAULT false NOT NULL,
    rate_limited boolean DEFAULT false NOT NULL,
    completed_at bigint,
    attributes jsonb,
    schedule_name text,
    debounce_deadline_epoch_ms bigint,
    is_debounced boolean DEFAULT false NOT NULL,
    application_name text,
    creator_xid text,
    suspend_key text,
    archive_pending boolean,
    result_waiter_ids text[],
    object_name text,
    object_id text
);


--
-- Name: alembic_version; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);


--
-- Name: api_keys; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.api_keys (
    id integer NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    secret_hash text NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: api_keys_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.api_keys_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: api_keys_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.api_keys_id_seq OWNED BY public.api_keys.id;


--
-- Name: browser_sessions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.browser_sessions (
    id integer NOT NULL,
    person_id integer NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    secret_hash text NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: browser_sessions_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.browser_sessions_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: browser_sessions_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.browser_sessions_id_seq OWNED BY public.browser_sessions.id;


--
-- Name: campaign_fields; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.campaign_fields (
    field_id integer NOT NULL,
    pinned_to integer,
    is_next boolean NOT NULL,
    barred json NOT NULL,
    campaign_id integer NOT NULL,
    district_id integer
);


--
-- Name: campaign_machines; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.campaign_machines (
    machine_id integer NOT NULL,
    campaign_id integer NOT NULL,
    district_id integer
);


--
-- Name: campaigns; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.campaigns (
    id integer NOT NULL,
    name text NOT NULL,
    starts_at timestamp with time zone NOT NULL,
    timezone text NOT NULL,
    opens_minute integer NOT NULL,
    closes_minute integer NOT NULL,
    weekdays json NOT NULL,
    earlier_hours json NOT NULL,
    setup_minutes double precision NOT NULL,
    tracking text NOT NULL,
    open_borders boolean NOT NULL,
    needs_approval boolean NOT NULL,
    split_big_fields boolean NOT NULL,
    distances text NOT NULL,
    detour_factor double precision NOT NULL,
    road_table text,
    road_warnings json NOT NULL,
    roads_due_at timestamp with time zone,
    clock text NOT NULL,
    manual_now timestamp with time zone NOT NULL,
    ended_at timestamp with time zone,
    revision integer NOT NULL,
    review_at timestamp with time zone,
    fuel_before_l double precision,
    finish_before timestamp with time zone,
    copied_at timestamp with time zone
);


--
-- Name: campaigns_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.campaigns_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: campaigns_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.campaigns_id_seq OWNED BY public.campaigns.id;


--
-- Name: depots; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.depots (
    id integer NOT NULL,
    name text NOT NULL,
    lat double precision NOT NULL,
    lon double precision NOT NULL
);


--
-- Name: depots_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.depots_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: depots_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.depots_id_seq OWNED BY public.depots.id;


--
-- Name: districts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.districts (
    id integer NOT NULL,
    campaign_id integer NOT NULL,
    name text NOT NULL,
    depot_id integer
);


--
-- Name: districts_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.districts_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: districts_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.districts_id_seq OWNED BY public.districts.id;


--
-- Name: driver_links; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.driver_links (
    machine_id integer NOT NULL,
    secret text NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: events; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.events (
    id integer NOT NULL,
    campaign_id integer NOT NULL,
    public_id text NOT NULL,
    body_hash text NOT NULL,
    type text NOT NULL,
    at timestamp with time zone NOT NULL,
    received_at timestamp with time zone NOT NULL,
    machine_id integer,
    field_id integer,
    done_share double precision,
    expected_back timestamp with time zone,
    note text,
    target_id text,
    part integer,
    parts integer,
    field_ids json,
    starts_at timestamp with time zone,
    until timestamp with time zone,
    job_id integer,
    author text NOT NULL
);


--
-- Name: events_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.events_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: events_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.events_id_seq OWNED BY public.events.id;


--
-- Name: fields; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.fields (
    id integer NOT NULL,
    name text NOT NULL,
    lat double precision NOT NULL,
    lon double precision NOT NULL,
    area_ha double precision NOT NULL,
    geometry json,
    customer text,
    crop text,
    external_id text,
    ready_on date,
    due_on date
);


--
-- Name: fields_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.fields_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: fields_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.fields_id_seq OWNED BY public.fields.id;


--
-- Name: fronts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.fronts (
    id integer NOT NULL,
    campaign_id integer NOT NULL,
    roster_id integer NOT NULL,
    kind text NOT NULL,
    cause text NOT NULL,
    options json NOT NULL,
    recommended integer NOT NULL,
    chosen integer,
    fuel_before_l double precision,
    finish_before timestamp with time zone,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: fronts_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.fronts_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: fronts_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.fronts_id_seq OWNED BY public.fronts.id;


--
-- Name: heartbeats; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.heartbeats (
    worker_id text NOT NULL,
    seen_at timestamp with time zone NOT NULL
);


--
-- Name: jobs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.jobs (
    id integer NOT NULL,
    campaign_id integer NOT NULL,
    kind text NOT NULL,
    status text NOT NULL,
    progress double precision NOT NULL,
    error text,
    causes json NOT NULL,
    request json NOT NULL,
    result json,
    front_id integer,
    workflow_id text,
    claim text,
    starts integer NOT NULL,
    author text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    finished_at timestamp with time zone
);


--
-- Name: jobs_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.jobs_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: jobs_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.jobs_id_seq OWNED BY public.jobs.id;


--
-- Name: machines; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.machines (
    id integer NOT NULL,
    name text NOT NULL,
    kind text NOT NULL,
    depot_id integer NOT NULL,
    rate_ha_h double precision NOT NULL,
    speed_kmh double precision NOT NULL,
    fuel_l_ha double precision NOT NULL,
    fuel_l_km double precision NOT NULL
);


--
-- Name: machines_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.machines_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: machines_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.machines_id_seq OWNED BY public.machines.id;


--
-- Name: people; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.people (
    id integer NOT NULL,
    name text NOT NULL,
    folded_name text NOT NULL,
    role text NOT NULL,
    password_hash text,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: people_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.people_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: people_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.people_id_seq OWNED BY public.people.id;


--
-- Name: plans; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.plans (
    id integer NOT NULL,
    campaign_id integer NOT NULL,
    roster_id integer NOT NULL,
    front_id integer NOT NULL,
    option integer NOT NULL,
    version integer NOT NULL,
    cause text NOT NULL,
    at timestamp with time zone NOT NULL,
    published_at timestamp with time zone NOT NULL,
    routes json NOT NULL,
    leaves json NOT NULL,
    follows json NOT NULL,
    changed_machines json NOT NULL,
    hours_left json NOT NULL,
    measures json NOT NULL,
    road_fuel_l double precision NOT NULL,
    robustness double precision,
    finish timestamp with time zone,
    promised json NOT NULL,
    author text NOT NULL
);


--
-- Name: plans_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.plans_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: plans_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.plans_id_seq OWNED BY public.plans.id;


--
-- Name: road_paths; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.road_paths (
    key text NOT NULL,
    points json NOT NULL
);


--
-- Name: road_tables; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.road_tables (
    key text NOT NULL,
    contents bytea NOT NULL,
    created_at timestamp with time zone NOT NULL,
    unused_since timestamp with time zone
);


--
-- Name: rosters; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.rosters (
    id integer NOT NULL,
    campaign_id integer NOT NULL,
    digest text NOT NULL,
    facts json NOT NULL
);


--
-- Name: rosters_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.rosters_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: rosters_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.rosters_id_seq OWNED BY public.rosters.id;


--
-- Name: seen_lists; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.seen_lists (
    campaign_id integer NOT NULL,
    machine_id integer NOT NULL,
    version integer NOT NULL,
    field_ids json NOT NULL
);


--
-- Name: sign_in_links; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sign_in_links (
    id integer NOT NULL,
    person_id integer,
    expires_at timestamp with time zone NOT NULL,
    opens text,
    secret_hash text NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: sign_in_links_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

CREATE SEQUENCE public.sign_in_links_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


--
-- Name: sign_in_links_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: -
--

ALTER SEQUENCE public.sign_in_links_id_seq OWNED BY public.sign_in_links.id;


--
-- Name: tallies; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tallies (
    subject_hash text NOT NULL,
    attempts integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: api_keys id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.api_keys ALTER COLUMN id SET DEFAULT nextval('public.api_keys_id_seq'::regclass);


--
-- Name: browser_sessions id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.browser_sessions ALTER COLUMN id SET DEFAULT nextval('public.browser_sessions_id_seq'::regclass);


--
-- Name: campaigns id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaigns ALTER COLUMN id SET DEFAULT nextval('public.campaigns_id_seq'::regclass);


--
-- Name: depots id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.depots ALTER COLUMN id SET DEFAULT nextval('public.depots_id_seq'::regclass);


--
-- Name: districts id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.districts ALTER COLUMN id SET DEFAULT nextval('public.districts_id_seq'::regclass);


--
-- Name: events id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.events ALTER COLUMN id SET DEFAULT nextval('public.events_id_seq'::regclass);


--
-- Name: fields id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.fields ALTER COLUMN id SET DEFAULT nextval('public.fields_id_seq'::regclass);


--
-- Name: fronts id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.fronts ALTER COLUMN id SET DEFAULT nextval('public.fronts_id_seq'::regclass);


--
-- Name: jobs id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.jobs ALTER COLUMN id SET DEFAULT nextval('public.jobs_id_seq'::regclass);


--
-- Name: machines id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.machines ALTER COLUMN id SET DEFAULT nextval('public.machines_id_seq'::regclass);


--
-- Name: people id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.people ALTER COLUMN id SET DEFAULT nextval('public.people_id_seq'::regclass);


--
-- Name: plans id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans ALTER COLUMN id SET DEFAULT nextval('public.plans_id_seq'::regclass);


--
-- Name: rosters id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.rosters ALTER COLUMN id SET DEFAULT nextval('public.rosters_id_seq'::regclass);


--
-- Name: sign_in_links id; Type: DEFAULT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sign_in_links ALTER COLUMN id SET DEFAULT nextval('public.sign_in_links_id_seq'::regclass);


--
-- Data for Name: application_versions; Type: TABLE DATA; Schema: dbos; Owner: -
--

INSERT INTO dbos.application_versions VALUES ('c8be3b44-4ee2-4ac5-be04-3597e44c8b24', '1', 1798049787820, 1798049787820, 'headland');


--
-- Data for Name: dbos_migrations; Type: TABLE DATA; Schema: dbos; Owner: -
--

INSERT INTO dbos.dbos_migrations VALUES (142);


--
-- Data for Name: durable_object_state; Type: TABLE DATA; Schema: dbos; Owner: -
--



--
-- Data for Name: event_dispatch_kv; Type: TABLE DATA; Schema: dbos; Owner: -
--



--
-- Data for Name: external_objects; Type: TABLE DATA; Schema: dbos; Owner: -
--



--
-- Data for Name: notifications; Type: TABLE DATA; Schema: dbos; Owner: -
--



--
-- Data for Name: operation_outputs; Type: TABLE DATA; Schema: dbos; Owner: -
--

INSERT INTO dbos.operation_outputs VALUES ('bd148e07-b4fa-4c74-9ed9-06994c646481', 1, 'search', 'null', NULL, NULL, 1798049789190, 1798049789905, 'portable_json', 'headland', 1798049789912);
INSERT INTO dbos.operation_outputs VALUES ('1fcd7c97-624e-403e-b08a-b68dcd69c4c7', 1, 'search', 'null', NULL, NULL, 1798049790220, 1798049791039, 'portable_json', 'headland', 1798049791041);
INSERT INTO dbos.operation_outputs VALUES ('a171b85f-d0f4-49c7-8df0-c518c56ee3ab', 1, 'search', 'null', NULL, NULL, 1798049791260, 1798049792021, 'portable_json', 'headland', 1798049792022);
INSERT INTO dbos.operation_outputs VALUES ('882be34f-1f9d-4fe9-b110-ef75a2fcabe0', 1, 'search', 'null', NULL, NULL, 1798049792323, 1798049794304, 'portable_json', 'headland', 1798049794305);
INSERT INTO dbos.operation_outputs VALUES ('e8877621-80d5-44a1-9301-3e6026a9958d', 1, 'search', 'null', NULL, NULL, 1798049794589, 1798049795002, 'portable_json', 'headland', 1798049795004);
INSERT INTO dbos.operation_outputs VALUES ('f72e5d3e-d8bd-4919-9c61-049e94b5dee1', 1, 'search', 'null', NULL, NULL, 1798049795151, 1798049795645, 'portable_json', 'headland', 1798049795648);
INSERT INTO dbos.operation_outputs VALUES ('db3f7190-5427-4075-8ea8-829941ae3ba5', 1, 'search', 'null', NULL, NULL, 1798049795855, 1798049796328, 'portable_json', 'headland', 1798049796331);
INSERT INTO dbos.operation_outputs VALUES ('489915ff-e227-447c-ba51-d9ca6591d98b', 1, 'search', 'null', NULL, NULL, 1798049796536, 1798049797050, 'portable_json', 'headland', 1798049797051);
INSERT INTO dbos.operation_outputs VALUES ('34bba075-3577-4cc4-a592-6b90ef7b4df1', 1, 'search', 'null', NULL, NULL, 1798049797211, 1798049797621, 'portable_json', 'headland', 1798049797622);
INSERT INTO dbos.operation_outputs VALUES ('f668a4a6-327a-406d-bd22-674778409c71', 1, 'search', 'null', NULL, NULL, 1798049797774, 1798049798299, 'portable_json', 'headland', 1798049798303);
INSERT INTO dbos.operation_outputs VALUES ('0af9f8b2-af20-4515-bef6-50c7a5382a72', 1, 'search', 'null', NULL, NULL, 1798049798553, 1798049799033, 'portable_json', 'headland', 1798049799035);
INSERT INTO dbos.operation_outputs VALUES ('a6e34add-9a9b-4b10-978c-bf1ca700b15b', 1, 'search', 'null', NULL, NULL, 1798049799255, 1798049799774, 'portable_json', 'headland', 1798049799776);


--
-- Data for Name: queues; Type: TABLE DATA; Schema: dbos; Owner: -
--

INSERT INTO dbos.queues VALUES ('295739a0-7fa3-4026-8546-83870a37098d', 'replans', NULL, 1, NULL, NULL, true, true, 0.1, 1798049787872, 1798049787868, 'headland', 1, NULL, NULL, NULL);
INSERT INTO dbos.queues VALUES ('d3a9e07f-3555-4586-9495-dfd000c7f92c', 'studies', NULL, 1, NULL, NULL, true, true, 0.25, 1798049787895, 1798049787894, 'headland', 1, NULL, NULL, NULL);


--
-- Data for Name: streams; Type: TABLE DATA; Schema: dbos; Owner: -
--



--
-- Data for Name: workflow_events; Type: TABLE DATA; Schema: dbos; Owner: -
--



--
-- Data for Name: workflow_events_history; Type: TABLE DATA; Schema: dbos; Owner: -
--



--
-- Data for Name: workflow_input; Type: TABLE DATA; Schema: dbos; Owner: -
--

INSERT INTO dbos.workflow_input VALUES ('bd148e07-b4fa-4c74-9ed9-06994c646481', '{"namedArgs":{},"positionalArgs":[1]}', 1798049787593);
INSERT INTO dbos.workflow_input VALUES ('1fcd7c97-624e-403e-b08a-b68dcd69c4c7', '{"namedArgs":{},"positionalArgs":[2]}', 1798049790034);
INSERT INTO dbos.workflow_input VALUES ('a171b85f-d0f4-49c7-8df0-c518c56ee3ab', '{"namedArgs":{},"positionalArgs":[3]}', 1798049791165);
INSERT INTO dbos.workflow_input VALUES ('882be34f-1f9d-4fe9-b110-ef75a2fcabe0', '{"namedArgs":{},"positionalArgs":[4]}', 1798049792052);
INSERT INTO dbos.workflow_input VALUES ('e8877621-80d5-44a1-9301-3e6026a9958d', '{"namedArgs":{},"positionalArgs":[5]}', 1798049794504);
INSERT INTO dbos.workflow_input VALUES ('f72e5d3e-d8bd-4919-9c61-049e94b5dee1', '{"namedArgs":{},"positionalArgs":[6]}', 1798049795050);
INSERT INTO dbos.workflow_input VALUES ('db3f7190-5427-4075-8ea8-829941ae3ba5', '{"namedArgs":{},"positionalArgs":[7]}', 1798049795735);
INSERT INTO dbos.workflow_input VALUES ('489915ff-e227-447c-ba51-d9ca6591d98b', '{"namedArgs":{},"positionalArgs":[8]}', 1798049796391);
INSERT INTO dbos.workflow_input VALUES ('34bba075-3577-4cc4-a592-6b90ef7b4df1', '{"namedArgs":{},"positionalArgs":[9]}', 1798049797140);
INSERT INTO dbos.workflow_input VALUES ('f668a4a6-327a-406d-bd22-674778409c71', '{"namedArgs":{},"positionalArgs":[10]}', 1798049797666);
INSERT INTO dbos.workflow_input VALUES ('0af9f8b2-af20-4515-bef6-50c7a5382a72', '{"namedArgs":{},"positionalArgs":[11]}', 1798049798423);
INSERT INTO dbos.workflow_input VALUES ('a6e34add-9a9b-4b10-978c-bf1ca700b15b', '{"namedArgs":{},"positionalArgs":[12]}', 1798049799124);
INSERT INTO dbos.workflow_input VALUES ('b61e5585-cbcc-4770-a481-3c8ccff67df1', '{"namedArgs":{},"positionalArgs":[13]}', 1798049806020);


--
-- Data for Name: workflow_output; Type: TABLE DATA; Schema: dbos; Owner: -
--

INSERT INTO dbos.workflow_output VALUES ('bd148e07-b4fa-4c74-9ed9-06994c646481', 'null', NULL, 1798049789922);
INSERT INTO dbos.workflow_output VALUES ('1fcd7c97-624e-403e-b08a-b68dcd69c4c7', 'null', NULL, 1798049791047);
INSERT INTO dbos.workflow_output VALUES ('a171b85f-d0f4-49c7-8df0-c518c56ee3ab', 'null', NULL, 1798049792023);
INSERT INTO dbos.workflow_output VALUES ('882be34f-1f9d-4fe9-b110-ef75a2fcabe0', 'null', NULL, 1798049794306);
INSERT INTO dbos.workflow_output VALUES ('e8877621-80d5-44a1-9301-3e6026a9958d', 'null', NULL, 1798049795006);
INSERT INTO dbos.workflow_output VALUES ('f72e5d3e-d8bd-4919-9c61-049e94b5dee1', 'null', NULL, 1798049795651);
INSERT INTO dbos.workflow_output VALUES ('db3f7190-5427-4075-8ea8-829941ae3ba5', 'null', NULL, 1798049796336);
INSERT INTO dbos.workflow_output VALUES ('489915ff-e227-447c-ba51-d9ca6591d98b', 'null', NULL, 1798049797053);
INSERT INTO dbos.workflow_output VALUES ('34bba075-3577-4cc4-a592-6b90ef7b4df1', 'null', NULL, 1798049797624);
INSERT INTO dbos.workflow_output VALUES ('f668a4a6-327a-406d-bd22-674778409c71', 'null', NULL, 1798049798306);
INSERT INTO dbos.workflow_output VALUES ('0af9f8b2-af20-4515-bef6-50c7a5382a72', 'null', NULL, 1798049799037);
INSERT INTO dbos.workflow_output VALUES ('a6e34add-9a9b-4b10-978c-bf1ca700b15b', 'null', NULL, 1798049799777);


--
-- Data for Name: workflow_schedules; Type: TABLE DATA; Schema: dbos; Owner: -
--



--
-- Data for Name: workflow_status; Type: TABLE DATA; Schema: dbos; Owner: -
--

INSERT INTO dbos.workflow_status VALUES ('bd148e07-b4fa-4c74-9ed9-06994c646481', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049787582, 1798049789922, '1', NULL, NULL, NULL, 1, 'studies', NULL, NULL, NULL, 1798049789156, NULL, 0, '1', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049789922, 'null', NULL, NULL, false, 'headland', '02da36e3-94aa-451b-bd0d-2cd063f0e3a5', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('1fcd7c97-624e-403e-b08a-b68dcd69c4c7', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049790033, 1798049791047, '1', NULL, NULL, NULL, 1, 'studies', NULL, NULL, NULL, 1798049790209, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049791047, 'null', NULL, NULL, false, 'headland', 'bb5b3918-a427-4607-99ef-530c4f823476', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('a171b85f-d0f4-49c7-8df0-c518c56ee3ab', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049791165, 1798049792023, '1', NULL, NULL, NULL, 1, 'studies', NULL, NULL, NULL, 1798049791252, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049792023, 'null', NULL, NULL, false, 'headland', '5e1227db-b2e5-4ea9-9367-85e94045e65f', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('882be34f-1f9d-4fe9-b110-ef75a2fcabe0', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049792051, 1798049794306, '1', NULL, NULL, NULL, 1, 'studies', NULL, NULL, NULL, 1798049792303, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049794306, 'null', NULL, NULL, false, 'headland', '430bb079-b72c-4c10-ab1c-2ef199830da9', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('e8877621-80d5-44a1-9301-3e6026a9958d', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049794503, 1798049795006, '1', NULL, NULL, NULL, 1, 'replans', NULL, NULL, NULL, 1798049794565, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049795006, 'null', NULL, NULL, false, 'headland', '270e62c0-9c7d-4ded-9e15-fb7644aa5a59', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('f72e5d3e-d8bd-4919-9c61-049e94b5dee1', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049795050, 1798049795651, '1', NULL, NULL, NULL, 1, 'replans', NULL, NULL, NULL, 1798049795138, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049795651, 'null', NULL, NULL, false, 'headland', '76b2e568-f3ee-431d-b3c1-2aa7bdf0645f', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('db3f7190-5427-4075-8ea8-829941ae3ba5', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049795734, 1798049796336, '1', NULL, NULL, NULL, 1, 'replans', NULL, NULL, NULL, 1798049795835, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049796336, 'null', NULL, NULL, false, 'headland', '91a2a244-bc43-48c5-8b9f-9f2c79641300', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('489915ff-e227-447c-ba51-d9ca6591d98b', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049796390, 1798049797053, '1', NULL, NULL, NULL, 1, 'replans', NULL, NULL, NULL, 1798049796509, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049797053, 'null', NULL, NULL, false, 'headland', 'e371d939-b4fc-49a0-b8fd-c8fb0557ea62', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('34bba075-3577-4cc4-a592-6b90ef7b4df1', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049797138, 1798049797624, '1', NULL, NULL, NULL, 1, 'replans', NULL, NULL, NULL, 1798049797186, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049797624, 'null', NULL, NULL, false, 'headland', '5e9d20a1-54a9-4f3f-9fd4-5d3e27c210ae', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('f668a4a6-327a-406d-bd22-674778409c71', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049797665, 1798049798306, '1', NULL, NULL, NULL, 1, 'replans', NULL, NULL, NULL, 1798049797757, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049798306, 'null', NULL, NULL, false, 'headland', 'd0e8f10b-023e-403f-be2a-fe8145117c46', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('0af9f8b2-af20-4515-bef6-50c7a5382a72', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049798421, 1798049799037, '1', NULL, NULL, NULL, 1, 'replans', NULL, NULL, NULL, 1798049798537, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049799037, 'null', NULL, NULL, false, 'headland', '9fa81779-4781-4dcb-a780-02ace579267b', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('a6e34add-9a9b-4b10-978c-bf1ca700b15b', 'SUCCESS', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, '33e7914d-5cbf-4aae-bbf8-215b55e1b3c3', 1798049799123, 1798049799777, '1', NULL, NULL, NULL, 1, 'replans', NULL, NULL, NULL, 1798049799211, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, 1798049799777, 'null', NULL, NULL, false, 'headland', 'd74d2d83-77f0-44cb-85fb-ef501678d5ea', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('b61e5585-cbcc-4770-a481-3c8ccff67df1', 'ENQUEUED', 'run_job', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1798049806018, 1798049806018, '1', NULL, NULL, NULL, 0, 'replans', NULL, NULL, NULL, NULL, NULL, 0, '2', NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'headland', '102f0891-e2c5-49de-a0ee-53dc2b948c12', NULL, NULL, NULL, NULL, NULL);


--
-- Data for Name: alembic_version; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.alembic_version VALUES ('0001');


--
-- Data for Name: api_keys; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.api_keys VALUES (1, 'tests', 'dispatcher', '5a9e83f357c3b327a89ef6e5b8dad7bf28461b449df6da20d7608305232cf524', '2026-12-23 18:16:26.378828+00');


--
-- Data for Name: browser_sessions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.browser_sessions VALUES (1, 1, '2027-01-22 18:16:26.680305+00', 'a32a58522a2a17075da82c9d14433b8ab7c373f51040a6c2ce31f7a98ab62d8e', '2026-12-23 18:16:26.681431+00');


--
-- Data for Name: campaign_fields; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.campaign_fields VALUES (1, NULL, false, '[]', 1, NULL);
INSERT INTO public.campaign_fields VALUES (2, NULL, false, '[]', 1, NULL);
INSERT INTO public.campaign_fields VALUES (3, NULL, false, '[]', 1, NULL);
INSERT INTO public.campaign_fields VALUES (4, NULL, false, '[]', 1, NULL);
INSERT INTO public.campaign_fields VALUES (5, NULL, false, '[]', 1, NULL);
INSERT INTO public.campaign_fields VALUES (6, NULL, false, '[]', 1, NULL);
INSERT INTO public.campaign_fields VALUES (7, NULL, false, '[]', 1, NULL);
INSERT INTO public.campaign_fields VALUES (8, NULL, false, '[]', 1, NULL);
INSERT INTO public.campaign_fields VALUES (9, NULL, false, '[]', 1, NULL);
INSERT INTO public.campaign_fields VALUES (3, NULL, false, '[]', 2, 1);
INSERT INTO public.campaign_fields VALUES (4, NULL, false, '[]', 2, 1);
INSERT INTO public.campaign_fields VALUES (5, NULL, false, '[]', 2, 1);
INSERT INTO public.campaign_fields VALUES (6, NULL, false, '[]', 2, 1);
INSERT INTO public.campaign_fields VALUES (7, NULL, false, '[]', 2, 1);
INSERT INTO public.campaign_fields VALUES (8, NULL, false, '[]', 2, 1);
INSERT INTO public.campaign_fields VALUES (9, NULL, false, '[]', 2, 2);
INSERT INTO public.campaign_fields VALUES (1, 2, false, '[]', 2, 1);
INSERT INTO public.campaign_fields VALUES (2, NULL, false, '[1]', 2, 1);
INSERT INTO public.campaign_fields VALUES (1, 2, false, '[]', 3, 3);
INSERT INTO public.campaign_fields VALUES (2, NULL, false, '[1]', 3, 3);
INSERT INTO public.campaign_fields VALUES (3, NULL, false, '[]', 3, 3);
INSERT INTO public.campaign_fields VALUES (4, NULL, false, '[]', 3, 3);
INSERT INTO public.campaign_fields VALUES (5, NULL, false, '[]', 3, 3);
INSERT INTO public.campaign_fields VALUES (6, NULL, false, '[]', 3, 3);
INSERT INTO public.campaign_fields VALUES (7, NULL, false, '[]', 3, 3);
INSERT INTO public.campaign_fields VALUES (8, NULL, false, '[]', 3, 3);
INSERT INTO public.campaign_fields VALUES (9, NULL, false, '[]', 3, 4);


--
-- Data for Name: campaign_machines; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.campaign_machines VALUES (1, 1, NULL);
INSERT INTO public.campaign_machines VALUES (2, 1, NULL);
INSERT INTO public.campaign_machines VALUES (3, 1, NULL);
INSERT INTO public.campaign_machines VALUES (4, 1, NULL);
INSERT INTO public.campaign_machines VALUES (1, 2, 1);
INSERT INTO public.campaign_machines VALUES (3, 2, 1);
INSERT INTO public.campaign_machines VALUES (2, 2, 2);
INSERT INTO public.campaign_machines VALUES (4, 2, 2);
INSERT INTO public.campaign_machines VALUES (1, 3, 3);
INSERT INTO public.campaign_machines VALUES (2, 3, 4);
INSERT INTO public.campaign_machines VALUES (3, 3, 3);
INSERT INTO public.campaign_machines VALUES (4, 3, 4);


--
-- Data for Name: campaigns; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.campaigns VALUES (1, 'Rye', '2026-12-23 18:16:27.187609+00', 'Europe/Berlin', 0, 1440, '[1, 2, 3, 4, 5, 6, 7]', '[]', 15, 'assumed', false, false, false, 'right_angle', 1.3, NULL, '[]', NULL, 'live', '2026-12-23 18:16:27.187609+00', '2026-12-23 18:16:29.984771+00', 5, NULL, NULL, NULL, NULL);
INSERT INTO public.campaigns VALUES (3, 'Wheat (what if)', '2027-07-14 06:00:00+00', 'Europe/Berlin', 420, 1320, '[1, 2, 3, 4, 5, 6, 7]', '[{"opens": 420, "closes": 1260, "weekdays": [1, 2, 3, 4, 5, 6, 7], "until": 1815570000.0}]', 15, 'assumed', false, false, true, 'roads', 1.3, 'c02635d10df0f1a2a6599aeb4024e01072e69fed3653290fb014817481e1c2ba', '[]', '2026-12-23 18:16:39.757518+00', 'manual', '2027-07-14 13:00:00+00', NULL, 52, '2027-07-15 07:00:00+00', NULL, NULL, '2027-07-14 13:00:00+00');
INSERT INTO public.campaigns VALUES (2, 'Wheat', '2027-07-14 06:00:00+00', 'Europe/Berlin', 420, 1320, '[1, 2, 3, 4, 5, 6, 7]', '[{"opens": 420, "closes": 1260, "weekdays": [1, 2, 3, 4, 5, 6, 7], "until": 1815570000.0}]', 15, 'assumed', false, false, true, 'roads', 1.3, 'c02635d10df0f1a2a6599aeb4024e01072e69fed3653290fb014817481e1c2ba', '[]', '2026-12-23 18:16:39.757518+00', 'manual', '2027-07-14 15:00:00+00', NULL, 55, '2027-07-15 07:00:00+00', 118.91208380460739, '2027-07-15 07:15:00+00', NULL);


--
-- Data for Name: depots; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.depots VALUES (1, 'Yard', 52, 11);


--
-- Data for Name: districts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.districts VALUES (1, 2, 'District 1', 1);
INSERT INTO public.districts VALUES (2, 2, 'District 2', 1);
INSERT INTO public.districts VALUES (3, 3, 'District 1', 1);
INSERT INTO public.districts VALUES (4, 3, 'District 2', 1);


--
-- Data for Name: driver_links; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.driver_links VALUES (3, '8pUil7asDjCDHk7Pzi5_Vg', '2026-12-23 18:16:40.003519+00');


--
-- Data for Name: events; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.events VALUES (1, 2, '872ab4c6-bbe2-4c5f-9034-7e2bf3c3cd8e', '9144e9a9482c3298689e8fff635423bcebb3763fac1afbbf32e3e660741ce4e3', 'started', '2027-07-14 06:30:00+00', '2026-12-23 18:16:34.404043+00', 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'tests (API key)');
INSERT INTO public.events VALUES (2, 2, 'b1a426b8-e143-476f-88a3-188ba3a2d689', '4776cfef56a6e9aea3a9ef67b566355c57e86e662b7106406630b479582cdac0', 'progress', '2027-07-14 07:00:00+00', '2026-12-23 18:16:34.432678+00', 1, NULL, 0.25, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'tests (API key)');
INSERT INTO public.events VALUES (3, 2, '610e39ab-a141-4311-b8f9-b7f256fa1eaa', 'b58450996a11e29539997a9aa76e43b84ff0e268a3eed5fe059e4e7c61399707', 'finished', '2027-07-14 08:00:00+00', '2026-12-23 18:16:34.461854+00', 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'tests (API key)');
INSERT INTO public.events VALUES (4, 2, 'ec4b119c-fb97-42f6-94a6-45d034caed71', '3aa04e03a8561150c6e60d2d0f3105455e82c47c703120e8eacf987401836576', 'breakdown', '2027-07-14 08:30:00+00', '2026-12-23 18:16:34.495431+00', 1, NULL, NULL, '2027-07-14 11:00:00+00', 'Drum', NULL, NULL, NULL, NULL, NULL, NULL, 5, 'tests (API key)');
INSERT INTO public.events VALUES (5, 2, '33b9ed11-d76f-4470-8eb8-bdcc23e8e437', 'dc9ffefdc34885176e8e27286bbf01c64145b9cfa71035bf4ca891cb2fcca5e1', 'repaired', '2027-07-14 10:00:00+00', '2026-12-23 18:16:35.044051+00', 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 6, 'tests (API key)');
INSERT INTO public.events VALUES (6, 2, '2308c70a-9d47-4566-a0c1-a4d1c0a442fd', '8f2cd93c178406c48bb0fb12c29721657c635bc9e42ea854964f8df6060f6088', 'breakdown', '2027-07-14 10:30:00+00', '2026-12-23 18:16:35.725745+00', 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 7, 'tests (API key)');
INSERT INTO public.events VALUES (7, 2, 'd8502cec-f4f7-4c66-b5f6-19205fcf8be4', '89efcbdb681a276ef66937047326a007f2c9200696a2be5cdeeaef87683703dc', 'void', '2027-07-14 10:30:00+00', '2026-12-23 18:16:36.382918+00', NULL, NULL, NULL, NULL, NULL, '2308c70a-9d47-4566-a0c1-a4d1c0a442fd', NULL, NULL, NULL, NULL, NULL, 8, 'tests (API key)');
INSERT INTO public.events VALUES (8, 2, '0839585f-04ea-4e69-9366-ca536f64d8ea', '5daca3b8899800f8aca7d3c213d38f7a8003aba1000d9fd1a53ddd47c917cb63', 'wet', '2027-07-14 11:00:00+00', '2026-12-23 18:16:37.12842+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '[9]', NULL, '2027-07-14 14:00:00+00', 9, 'tests (API key)');
INSERT INTO public.events VALUES (9, 2, '9893440e-47ca-44a9-ad2a-56343b6e9c24', '94f65e1622863437303b82f1681c27c01d33fc72663818698d41e1c6dd2ed932', 'service', '2027-07-14 11:30:00+00', '2026-12-23 18:16:37.657437+00', 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2027-07-15 07:00:00+00', '2027-07-15 09:00:00+00', 10, 'tests (API key)');
INSERT INTO public.events VALUES (10, 2, 'd7d25d34-6c01-4067-b349-3211f48361d2', 'a0bc5bd43ff477cd889f0378c09583c3f031f6bc6bbc55b9df96c60d7fdf3edf', 'paused', '2027-07-14 12:00:00+00', '2026-12-23 18:16:38.375354+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'tests (API key)');
INSERT INTO public.events VALUES (11, 2, '0a748ef2-c1e6-48f3-950e-9b3d939009f2', 'cd352ec2c65ce79d207207be328148dfe8d3a0059d46a0d8cacd8c41cd74076a', 'resumed', '2027-07-14 13:00:00+00', '2026-12-23 18:16:38.410759+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 11, 'tests (API key)');
INSERT INTO public.events VALUES (12, 3, '872ab4c6-bbe2-4c5f-9034-7e2bf3c3cd8e', '9144e9a9482c3298689e8fff635423bcebb3763fac1afbbf32e3e660741ce4e3', 'started', '2027-07-14 06:30:00+00', '2026-12-23 18:16:34.404043+00', 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'tests (API key)');
INSERT INTO public.events VALUES (13, 3, 'b1a426b8-e143-476f-88a3-188ba3a2d689', '4776cfef56a6e9aea3a9ef67b566355c57e86e662b7106406630b479582cdac0', 'progress', '2027-07-14 07:00:00+00', '2026-12-23 18:16:34.432678+00', 1, NULL, 0.25, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'tests (API key)');
INSERT INTO public.events VALUES (14, 3, '610e39ab-a141-4311-b8f9-b7f256fa1eaa', 'b58450996a11e29539997a9aa76e43b84ff0e268a3eed5fe059e4e7c61399707', 'finished', '2027-07-14 08:00:00+00', '2026-12-23 18:16:34.461854+00', 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'tests (API key)');
INSERT INTO public.events VALUES (15, 3, 'ec4b119c-fb97-42f6-94a6-45d034caed71', '3aa04e03a8561150c6e60d2d0f3105455e82c47c703120e8eacf987401836576', 'breakdown', '2027-07-14 08:30:00+00', '2026-12-23 18:16:34.495431+00', 1, NULL, NULL, '2027-07-14 11:00:00+00', 'Drum', NULL, NULL, NULL, NULL, NULL, NULL, 5, 'tests (API key)');
INSERT INTO public.events VALUES (16, 3, '33b9ed11-d76f-4470-8eb8-bdcc23e8e437', 'dc9ffefdc34885176e8e27286bbf01c64145b9cfa71035bf4ca891cb2fcca5e1', 'repaired', '2027-07-14 10:00:00+00', '2026-12-23 18:16:35.044051+00', 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 6, 'tests (API key)');
INSERT INTO public.events VALUES (17, 3, '2308c70a-9d47-4566-a0c1-a4d1c0a442fd', '8f2cd93c178406c48bb0fb12c29721657c635bc9e42ea854964f8df6060f6088', 'breakdown', '2027-07-14 10:30:00+00', '2026-12-23 18:16:35.725745+00', 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 7, 'tests (API key)');
INSERT INTO public.events VALUES (18, 3, 'd8502cec-f4f7-4c66-b5f6-19205fcf8be4', '89efcbdb681a276ef66937047326a007f2c9200696a2be5cdeeaef87683703dc', 'void', '2027-07-14 10:30:00+00', '2026-12-23 18:16:36.382918+00', NULL, NULL, NULL, NULL, NULL, '2308c70a-9d47-4566-a0c1-a4d1c0a442fd', NULL, NULL, NULL, NULL, NULL, 8, 'tests (API key)');
INSERT INTO public.events VALUES (19, 3, '0839585f-04ea-4e69-9366-ca536f64d8ea', '5daca3b8899800f8aca7d3c213d38f7a8003aba1000d9fd1a53ddd47c917cb63', 'wet', '2027-07-14 11:00:00+00', '2026-12-23 18:16:37.12842+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '[9]', NULL, '2027-07-14 14:00:00+00', 9, 'tests (API key)');
INSERT INTO public.events VALUES (20, 3, '9893440e-47ca-44a9-ad2a-56343b6e9c24', '94f65e1622863437303b82f1681c27c01d33fc72663818698d41e1c6dd2ed932', 'service', '2027-07-14 11:30:00+00', '2026-12-23 18:16:37.657437+00', 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2027-07-15 07:00:00+00', '2027-07-15 09:00:00+00', 10, 'tests (API key)');
INSERT INTO public.events VALUES (21, 3, 'd7d25d34-6c01-4067-b349-3211f48361d2', 'a0bc5bd43ff477cd889f0378c09583c3f031f6bc6bbc55b9df96c60d7fdf3edf', 'paused', '2027-07-14 12:00:00+00', '2026-12-23 18:16:38.375354+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'tests (API key)');
INSERT INTO public.events VALUES (22, 3, '0a748ef2-c1e6-48f3-950e-9b3d939009f2', 'cd352ec2c65ce79d207207be328148dfe8d3a0059d46a0d8cacd8c41cd74076a', 'resumed', '2027-07-14 13:00:00+00', '2026-12-23 18:16:38.410759+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 11, 'tests (API key)');
INSERT INTO public.events VALUES (23, 2, 'last', 'd545af7b42f80e753e96a108c62acfde3339fda36c842d31f6b8b4d2cee35550', 'breakdown', '2027-07-14 15:00:00+00', '2026-12-23 18:16:45.991975+00', 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 13, 'tests (API key)');


--
-- Data for Name: fields; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.fields VALUES (3, 'West 3', 52.015, 11, 4, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.fields VALUES (4, 'West 4', 52.02, 11, 4, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.fields VALUES (5, 'East 1', 52.005, 11.01, 4, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.fields VALUES (6, 'East 2', 52.01, 11.01, 4, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.fields VALUES (7, 'East 3', 52.015, 11.01, 4, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.fields VALUES (8, 'East 4', 52.02, 11.01, 4, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.fields VALUES (9, 'Große Breite', 52.0025, 11.004999999999999, 38.205993161392215, '{"type": "Polygon", "coordinates": [[[11.0, 52.0], [11.01, 52.0], [11.01, 52.005], [11.0, 52.005], [11.0, 52.0]]]}', 'Estate', 'wheat', 'G-1', NULL, NULL);
INSERT INTO public.fields VALUES (1, 'West 1', 52.005, 11, 4, NULL, NULL, NULL, NULL, NULL, '2027-07-16');
INSERT INTO public.fields VALUES (2, 'West 2', 52.01, 11, 4, NULL, NULL, NULL, NULL, '2027-07-15', NULL);


--
-- Data for Name: fronts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.fronts VALUES (1, 1, 1, 'schedule', 'First plan', '[{"routes": {"1": [1, 5, 6, 7, 8, 4, 3, 2], "2": [], "3": [], "4": [9]}, "leaves": {}, "measures": {"travel": 7.066864481814401, "finish": 19.415143871875017, "spread": 0.0, "moved": 0.0, "late": 0.0}, "finish": "2026-12-24T13:39:31.875424Z", "travel_km": 7.0668644818144, "road_fuel_l": 7.0668644818144, "robustness": null}]', 0, 0, NULL, NULL, '2026-12-23 18:16:29.850946+00');
INSERT INTO public.fronts VALUES (2, 2, 2, 'districts', 'Districts', '[{"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [1, 2, 8, 7, 5, 6, 4, 3], "area_ha": 32.0, "hours": 9.0}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [9], "area_ha": 38.205993161392215, "hours": 9.676498290348054}], "measures": {"travel": 46.269796311855316, "imbalance": 0.47835652856621463}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [1, 2, 8, 7, 6, 4, 3], "area_ha": 28.0, "hours": 7.875}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [5, 9], "area_ha": 42.205993161392215, "hours": 10.801498290348054}], "measures": {"travel": 45.15709614753723, "imbalance": 2.0693467862359465}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [1, 2, 8, 7, 4, 3], "area_ha": 24.0, "hours": 6.75}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [6, 9, 5], "area_ha": 46.205993161392215, "hours": 11.926498290348054}], "measures": {"travel": 44.04449611902237, "imbalance": 3.6603370439056784}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [7, 9, 5, 6], "area_ha": 50.205993161392215, "hours": 13.051498290348054}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [1, 2, 8, 4, 3], "area_ha": 20.0, "hours": 5.625}], "measures": {"travel": 42.93189710378647, "imbalance": 5.251327301575411}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [8, 7, 9, 5, 6], "area_ha": 54.205993161392215, "hours": 14.176498290348054}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [1, 2, 3, 4], "area_ha": 16.0, "hours": 4.5}], "measures": {"travel": 28.20689696073532, "imbalance": 6.842317559245142}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [8, 7, 9, 5, 6, 4], "area_ha": 58.205993161392215, "hours": 15.301498290348054}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [3, 2, 1], "area_ha": 12.0, "hours": 3.375}], "measures": {"travel": 27.094197034835815, "imbalance": 8.433307816914875}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [8, 7, 9, 5, 6, 4, 3], "area_ha": 62.205993161392215, "hours": 16.426498290348054}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [2, 1], "area_ha": 8.0, "hours": 2.25}], "measures": {"travel": 25.981497049331665, "imbalance": 10.024298074584607}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [2, 8, 7, 9, 5, 6, 4, 3], "area_ha": 66.20599316139221, "hours": 17.551498290348054}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [1], "area_ha": 4.0, "hours": 1.125}], "measures": {"travel": 24.868796586990356, "imbalance": 11.615288332254337}}]', 0, 0, NULL, NULL, '2026-12-23 18:16:30.998265+00');
INSERT INTO public.fronts VALUES (5, 2, 3, 'schedule', 'Combine 1 broke down', '[{"routes": {"1": [9, 8], "2": [7, 3, 30000000009], "3": [20000000009, 2], "4": [40000000009, 10000000009, 6]}, "leaves": {"4": 10000000009}, "measures": {"travel": 70.28648966550827, "finish": 12.805634999275208, "spread": 2.1866505728541736, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 115.44388628005981, "road_fuel_l": 115.44388628005981, "robustness": 0.24575130698315872}, {"routes": {"1": [3], "2": [8, 6, 7, 10000000009], "3": [40000000009, 9, 2], "4": [30000000009, 20000000009]}, "leaves": {"4": 10000000009}, "measures": {"travel": 54.31879276037216, "finish": 12.805634999275208, "spread": 2.2872966549349676, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 99.4761893749237, "road_fuel_l": 99.4761893749237, "robustness": 0.0734443972796166}, {"routes": {"1": [3], "2": [9, 20000000009], "3": [30000000009, 40000000009, 2], "4": [8, 6, 7, 10000000009]}, "leaves": {"4": 10000000009}, "measures": {"travel": 54.31879276037216, "finish": 12.805634999275208, "spread": 2.3340328232039953, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 99.4761893749237, "road_fuel_l": 99.4761893749237, "robustness": 0.0734443972796166}, {"routes": {"1": [9], "2": [40000000009, 20000000009], "3": [30000000009, 3, 2], "4": [8, 6, 7, 10000000009]}, "leaves": {"4": 10000000009}, "measures": {"travel": 55.561589896678925, "finish": 12.805634999275208, "spread": 2.3340328232039953, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.71898651123047, "road_fuel_l": 100.71898651123047, "robustness": 0.08685538167001727}, {"routes": {"1": [7, 3], "2": [20000000009, 9], "3": [10000000009, 8, 40000000009, 2], "4": [30000000009, 6]}, "leaves": {"4": 10000000009}, "measures": {"travel": 53.20619201660156, "finish": 12.805634999275208, "spread": 2.433820261182167, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.3635886311531, "road_fuel_l": 98.3635886311531, "robustness": 0.06143835802223885}, {"routes": {"1": [8], "2": [30000000009, 7, 3, 2], "3": [20000000009, 6, 10000000009], "4": [40000000009, 9]}, "leaves": {"4": 10000000009}, "measures": {"travel": 50.980691850185394, "finish": 12.805634999275208, "spread": 2.512500040129152, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 96.13808846473694, "road_fuel_l": 96.13808846473694, "robustness": 0.03742305647323807}, {"routes": {"1": [6, 3], "2": [40000000009, 20000000009], "3": [8, 10000000009, 9], "4": [30000000009, 7, 2]}, "leaves": {"4": 10000000009}, "measures": {"travel": 49.73809456825256, "finish": 12.805634999275208, "spread": 2.5564360286813614, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 94.89549118280411, "road_fuel_l": 94.89549118280411, "robustness": 0.024014228705033336}, {"routes": {"1": [9, 10000000009], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 6]}, "leaves": {"4": 10000000009}, "measures": {"travel": 46.40009409189224, "finish": 12.805634999275208, "spread": 2.640210501817604, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749070644379, "road_fuel_l": 91.55749070644379, "robustness": -0.012006028323116813}, {"routes": {"1": [6, 9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [10000000009, 30000000009]}, "leaves": {}, "measures": {"travel": 47.51269441843033, "finish": 12.805634999275208, "spread": 2.717199757028725, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 92.67009103298187, "road_fuel_l": 92.67009103298187, "robustness": 6.431918331273323e-09}, {"routes": {"1": [9, 6], "2": [40000000009, 20000000009], "3": [7, 3], "4": [30000000009, 10000000009, 8, 2]}, "leaves": {"4": 10000000009}, "measures": {"travel": 46.400093615055084, "finish": 12.805634999275208, "spread": 3.212178531988721, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749022960663, "road_fuel_l": 91.55749022960663, "robustness": -0.012006033468651367}, {"routes": {"1": [9, 6], "2": [40000000009, 20000000009], "3": [7, 3, 2], "4": [10000000009, 30000000009, 8]}, "leaves": {}, "measures": {"travel": 46.4000940322876, "finish": 12.805634999275208, "spread": 3.212178531988721, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749064683914, "road_fuel_l": 91.55749064683914, "robustness": -0.012006028966308535}, {"routes": {"1": [9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"4": 10000000009}, "measures": {"travel": 46.40009409189224, "finish": 12.805634999275208, "spread": 3.212178531988721, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749070644379, "road_fuel_l": 91.55749070644379, "robustness": -0.012006028323116813}]', 11, 11, 92.67009043693542, '2027-07-15 09:31:40.133997+00', '2026-12-23 18:16:34.97287+00');
INSERT INTO public.fronts VALUES (3, 2, 3, 'schedule', 'First plan', '[{"routes": {"1": [5, 9, 6], "2": [1, 40000000009, 20000000009], "3": [3, 4, 7, 8, 2], "4": [10000000009, 30000000009]}, "leaves": {}, "measures": {"travel": 91.55739045143127, "finish": 15.305634999275208, "spread": 3.015733662122975, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55739045143127, "road_fuel_l": 91.55739045143127, "robustness": null}]', 0, 0, NULL, NULL, '2026-12-23 18:16:31.991644+00');
INSERT INTO public.fronts VALUES (4, 2, 3, 'schedule', 'Edited by hand', '[{"routes": {"1": [5, 9, 6], "2": [1, 40000000009, 20000000009], "3": [4, 7, 8, 2, 3], "4": [10000000009, 30000000009]}, "leaves": {}, "measures": {"travel": 92.67009043693542, "finish": 17.61126500070095, "spread": 4.626392094379425, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T09:31:40.133997Z", "travel_km": 92.67009043693542, "road_fuel_l": 92.67009043693542, "robustness": 0.012153032977653577}]', 0, 0, 91.55739045143127, '2027-07-15 07:15:00+00', '2026-12-23 18:16:34.353203+00');
INSERT INTO public.fronts VALUES (6, 2, 3, 'schedule', 'Combine 1 was repaired', '[{"routes": {"1": [6, 7, 9], "2": [20000000009, 8, 2], "3": [10000000009, 3], "4": [40000000009, 30000000009]}, "leaves": {"2": 40000000009, "3": 7, "4": 30000000009}, "measures": {"travel": 52.09339213371277, "finish": 11.305634999275208, "spread": 2.4959884759619952, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 97.25078874826431, "road_fuel_l": 97.25078874826431, "robustness": 0.06218276623673158}, {"routes": {"1": [40000000009, 3], "2": [9, 6, 7], "3": [20000000009, 2], "4": [8, 10000000009, 30000000009]}, "leaves": {"2": 40000000009, "3": 7, "4": 30000000009}, "measures": {"travel": 54.44899094104767, "finish": 11.305634999275208, "spread": 2.5002246103423293, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 99.60638755559921, "road_fuel_l": 99.60638755559921, "robustness": 0.08791085018878686}, {"routes": {"1": [40000000009, 6, 10000000009], "2": [9], "3": [7, 20000000009, 8], "4": [30000000009, 3, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 52.22359001636505, "finish": 11.305634999275208, "spread": 2.5101984576302176, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 97.3809866309166, "road_fuel_l": 97.3809866309166, "robustness": 0.0636048004323797}, {"routes": {"1": [9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [6, 30000000009, 10000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 48.75549191236496, "finish": 11.305634999275208, "spread": 2.5789043892893155, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 93.9128885269165, "road_fuel_l": 93.9128885269165, "robustness": 0.025725888753599824}, {"routes": {"1": [6, 8], "2": [20000000009, 10000000009], "3": [9, 40000000009], "4": [30000000009, 7, 3, 2]}, "leaves": {"2": 40000000009, "3": 7}, "measures": {"travel": 48.6252943277359, "finish": 11.305634999275208, "spread": 2.974095722056453, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 93.78269094228745, "road_fuel_l": 93.78269094228745, "robustness": 0.024303857812991048}, {"routes": {"1": [40000000009, 9], "2": [20000000009, 8, 2], "3": [7, 3], "4": [30000000009, 10000000009, 6]}, "leaves": {"2": 40000000009}, "measures": {"travel": 46.400093615055084, "finish": 11.305634999275208, "spread": 3.013432073302013, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749022960663, "road_fuel_l": 91.55749022960663, "robustness": -5.208062758832455e-09}, {"routes": {"1": [9, 40000000009], "2": [20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"2": 40000000009}, "measures": {"travel": 46.40009409189224, "finish": 11.305634999275208, "spread": 3.013432073302013, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749070644379, "road_fuel_l": 91.55749070644379, "robustness": 0.0}, {"routes": {"1": [9, 6], "2": [20000000009, 40000000009], "3": [7, 3, 2], "4": [10000000009, 30000000009, 8]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 46.4000940322876, "finish": 11.305634999275208, "spread": 3.035401836692084, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749064683914, "road_fuel_l": 91.55749064683914, "robustness": -6.510078032206934e-10}, {"routes": {"1": [9, 8], "2": [40000000009, 20000000009], "3": [7, 3, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"4": 30000000009}, "measures": {"travel": 46.4000940322876, "finish": 11.305634999275208, "spread": 3.212178531988721, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749064683914, "road_fuel_l": 91.55749064683914, "robustness": -6.510078032206934e-10}, {"routes": {"1": [9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {}, "measures": {"travel": 46.40009409189224, "finish": 11.305634999275208, "spread": 3.212178531988721, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749070644379, "road_fuel_l": 91.55749070644379, "robustness": 0.0}]', 9, 9, 91.55749070644379, '2027-07-15 07:15:00+00', '2026-12-23 18:16:35.561446+00');
INSERT INTO public.fronts VALUES (7, 2, 3, 'schedule', 'Combine 3 broke down', '[{"routes": {"1": [9, 8], "2": [20000000009, 3, 2], "4": [30000000009, 7, 10000000009, 6, 40000000009]}, "leaves": {"2": 40000000009}, "measures": {"travel": 41.45799142122269, "finish": 10.805634999275208, "spread": 0.40999285377231104, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.23678678274155, "road_fuel_l": 87.23678678274155, "robustness": -0.047191157057323685}, {"routes": {"1": [9, 8, 20000000009], "2": [40000000009, 7, 3, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.21529287099838, "finish": 10.805634999275208, "spread": 0.4233388525527798, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408823251724, "road_fuel_l": 85.99408823251724, "robustness": -0.06076403395287666}, {"routes": {"1": [7, 3, 8, 9], "2": [20000000009, 40000000009], "4": [10000000009, 30000000009, 6, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.05289304256439, "finish": 10.805634999275208, "spread": 0.43855179867159816, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83168840408325, "road_fuel_l": 101.83168840408325, "robustness": 0.11221580690302124}, {"routes": {"1": [9, 10000000009, 20000000009], "2": [40000000009, 7, 3], "4": [30000000009, 6, 8, 2]}, "leaves": {}, "measures": {"travel": 35.6344952583313, "finish": 10.805634999275208, "spread": 0.4689689030687853, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [7, 8, 3], "2": [40000000009, 9, 20000000009], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"1": 9}, "measures": {"travel": 35.63449603319168, "finish": 10.805634999275208, "spread": 0.4886370839599205, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329139471054, "road_fuel_l": 81.41329139471054, "robustness": -0.11079595163063272}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 2], "4": [30000000009, 8, 6, 7, 10000000009]}, "leaves": {}, "measures": {"travel": 41.32799428701401, "finish": 10.805634999275208, "spread": 0.5112463805239156, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.10678964853287, "road_fuel_l": 87.10678964853287, "robustness": -0.048610998658547566}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 2], "4": [30000000009, 8, 7, 6, 10000000009]}, "leaves": {}, "measures": {"travel": 40.21529424190521, "finish": 10.805634999275208, "spread": 0.5505862678900666, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408960342407, "road_fuel_l": 85.99408960342407, "robustness": -0.0607640189796963}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 2], "4": [30000000009, 7, 8, 6, 10000000009]}, "leaves": {}, "measures": {"travel": 40.21529418230057, "finish": 10.805634999275208, "spread": 0.5505862699974083, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408954381943, "road_fuel_l": 85.99408954381943, "robustness": -0.0607640196307041}, {"routes": {"1": [9, 3], "2": [7, 8, 40000000009, 20000000009], "4": [10000000009, 30000000009, 6, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 40.21529394388199, "finish": 10.805634999275208, "spread": 0.747031141970497, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408930540085, "road_fuel_l": 85.99408930540085, "robustness": -0.06076402223473554}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 20000000009, 2], "4": [10000000009, 8, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.215293645858765, "finish": 10.805634999275208, "spread": 0.9092343568872822, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408900737762, "road_fuel_l": 85.99408900737762, "robustness": -0.060764025489774665}, {"routes": {"1": [9, 7, 3], "2": [8, 40000000009, 20000000009], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 40.215293407440186, "finish": 10.805634999275208, "spread": 1.282455924157008, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408876895905, "road_fuel_l": 85.99408876895905, "robustness": -0.0607640280938061}, {"routes": {"1": [9, 7, 3], "2": [10000000009, 20000000009, 40000000009], "4": [30000000009, 6, 8, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 35.6344952583313, "finish": 10.805634999275208, "spread": 1.328085974673012, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [20000000009, 9, 6], "2": [40000000009, 7, 3], "4": [30000000009, 10000000009, 8, 2]}, "leaves": {"1": 9}, "measures": {"travel": 35.63449501991272, "finish": 10.805634999275208, "spread": 1.9995080697912193, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 8, 3], "2": [40000000009, 20000000009], "4": [10000000009, 6, 7, 30000000009, 2]}, "leaves": {"4": 30000000009}, "measures": {"travel": 39.10259395837784, "finish": 10.805634999275208, "spread": 2.0041397176293128, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 84.8813893198967, "road_fuel_l": 84.8813893198967, "robustness": -0.07291704190487636}, {"routes": {"1": [9, 8, 3], "2": [7, 40000000009, 20000000009], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 39.102593660354614, "finish": 10.805634999275208, "spread": 2.3773612870063787, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 84.88138902187347, "road_fuel_l": 84.88138902187347, "robustness": -0.0729170451599156}, {"routes": {"1": [9, 7, 3], "2": [20000000009, 8, 2], "4": [40000000009, 10000000009, 30000000009, 6]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 35.63449501991272, "finish": 10.805634999275208, "spread": 2.56552284174947, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 8], "2": [40000000009, 20000000009, 7, 3], "4": [6, 30000000009, 10000000009, 2]}, "leaves": {"4": 30000000009}, "measures": {"travel": 37.98989379405975, "finish": 10.805634999275208, "spread": 2.5789043892893155, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 83.76868915557861, "road_fuel_l": 83.76868915557861, "robustness": -0.0850700635280407}, {"routes": {"1": [9, 8], "2": [20000000009, 40000000009, 7, 3], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 35.634495973587036, "finish": 10.805634999275208, "spread": 3.035401836692084, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.4132913351059, "road_fuel_l": 81.4132913351059, "robustness": -0.11079595228164052}, {"routes": {"1": [9, 20000000009], "2": [8, 3, 40000000009, 30000000009], "4": [10000000009, 6, 7, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.05299347639084, "finish": 10.822123369731903, "spread": 0.36895881593398316, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8317888379097, "road_fuel_l": 101.8317888379097, "robustness": 0.11221690385124128}, {"routes": {"1": [30000000009, 9, 20000000009], "2": [40000000009, 7, 3], "4": [10000000009, 6, 8, 2]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 35.6344952583313, "finish": 10.83677781694889, "spread": 0.3585965569323112, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [10000000009, 9], "2": [20000000009, 3, 2], "4": [40000000009, 8, 6, 7, 30000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 41.327993750572205, "finish": 10.84308335796833, "spread": 0.35413786611841513, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.10678911209106, "road_fuel_l": 87.10678911209106, "robustness": -0.04861100451761813}, {"routes": {"1": [40000000009, 7, 3, 9], "2": [20000000009, 8, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.052892565727234, "finish": 10.86039828077793, "spread": 0.34189436678402524, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8316879272461, "road_fuel_l": 101.8316879272461, "robustness": 0.1122158016949586}, {"routes": {"1": [9, 20000000009], "2": [8, 6, 3, 40000000009], "4": [10000000009, 30000000009, 7, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 58.278393507003784, "finish": 10.862794052143096, "spread": 0.34020030060554424, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 104.05718886852264, "road_fuel_l": 104.05718886852264, "robustness": 0.13652294384253083}, {"routes": {"1": [10000000009, 7, 3, 9], "2": [20000000009, 40000000009], "4": [30000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 56.05289280414581, "finish": 10.888213288941383, "spread": 0.3222261858928888, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83168816566467, "road_fuel_l": 101.83168816566467, "robustness": 0.11221580429899003}, {"routes": {"1": [8, 6, 3, 10000000009], "2": [40000000009, 20000000009, 7, 2], "4": [30000000009, 9]}, "leaves": {"1": 9}, "measures": {"travel": 58.278393507003784, "finish": 10.890609060306549, "spread": 0.32053211971440776, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 104.05718886852264, "road_fuel_l": 104.05718886852264, "robustness": 0.13652294384253083}, {"routes": {"1": [20000000009, 9], "2": [8, 3, 2], "4": [40000000009, 6, 7, 30000000009, 10000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 39.102593421936035, "finish": 10.896322600779534, "spread": 0.3164920365013759, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 84.8813887834549, "road_fuel_l": 84.8813887834549, "robustness": -0.07291704776394692}, {"routes": {"1": [10000000009, 9], "2": [20000000009, 3, 2], "4": [6, 30000000009, 7, 8, 40000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 42.5706912279129, "finish": 10.905218231835365, "spread": 0.31020187545886446, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 88.34948658943176, "road_fuel_l": 88.34948658943176, "robustness": -0.03503813934020639}, {"routes": {"1": [20000000009, 9, 6], "2": [10000000009, 8, 3, 40000000009], "4": [30000000009, 7, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 56.052993178367615, "finish": 10.916033300914764, "spread": 0.30255446677382036, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83178853988647, "road_fuel_l": 101.83178853988647, "robustness": 0.11221690059620193}, {"routes": {"1": [10000000009, 9, 20000000009], "2": [40000000009, 7, 3], "4": [30000000009, 6, 8, 2]}, "leaves": {"1": 9}, "measures": {"travel": 35.6344952583313, "finish": 10.930687748131751, "spread": 0.29219220777214844, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 2], "4": [6, 10000000009, 8, 7, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 42.570691764354706, "finish": 10.933033239998815, "spread": 0.29053369456772926, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 88.34948712587357, "road_fuel_l": 88.34948712587357, "robustness": -0.035038133481135714}, {"routes": {"1": [9, 30000000009], "2": [20000000009, 3, 2], "4": [10000000009, 7, 6, 8, 40000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 41.327993750572205, "finish": 10.936993289151191, "spread": 0.2877335169582524, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.10678911209106, "road_fuel_l": 87.10678911209106, "robustness": -0.04861100451761813}, {"routes": {"1": [9, 40000000009], "2": [6, 7, 3, 20000000009], "4": [10000000009, 30000000009, 8, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.05289286375046, "finish": 10.942634101290702, "spread": 0.28374486044300484, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83168822526932, "road_fuel_l": 101.83168822526932, "robustness": 0.11221580494999772}, {"routes": {"1": [9, 6], "2": [20000000009, 3, 2], "4": [40000000009, 7, 8, 30000000009, 10000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 40.215293407440186, "finish": 10.951957606015206, "spread": 0.27715214702788316, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408876895905, "road_fuel_l": 85.99408876895905, "robustness": -0.0607640280938061}, {"routes": {"1": [20000000009, 9], "2": [40000000009, 7, 8, 2], "4": [6, 10000000009, 3, 30000000009]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 58.408290922641754, "finish": 10.967708262958526, "spread": 0.2660147506951187, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 104.18708628416061, "road_fuel_l": 104.18708628416061, "robustness": 0.13794169630762898}, {"routes": {"1": [9, 7, 8], "2": [40000000009, 20000000009, 2], "4": [6, 10000000009, 3, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 58.40829187631607, "finish": 10.967708262958526, "spread": 0.2660147506951187, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 104.18708723783493, "road_fuel_l": 104.18708723783493, "robustness": 0.1379417067237545}, {"routes": {"1": [7, 30000000009, 3, 9], "2": [20000000009, 40000000009], "4": [10000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 59.52099096775055, "finish": 10.967708265938759, "spread": 0.26601474858777574, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978632926941, "road_fuel_l": 105.29978632926941, "robustness": 0.1500947166287776}, {"routes": {"1": [9, 6], "2": [20000000009, 7, 8, 2], "4": [3, 10000000009, 40000000009, 30000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.05289310216904, "finish": 10.986632628974915, "spread": 0.2526332031552738, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8316884636879, "road_fuel_l": 101.8316884636879, "robustness": 0.11221580755402916}, {"routes": {"1": [40000000009, 9], "2": [20000000009, 3, 2], "4": [7, 10000000009, 6, 8, 30000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 43.6833912730217, "finish": 10.988668242254256, "spread": 0.2511938072015782, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 89.46218663454056, "road_fuel_l": 89.46218663454056, "robustness": -0.022885119019057654}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 2], "4": [8, 10000000009, 6, 7, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 43.683391869068146, "finish": 10.988668245234487, "spread": 0.2511938050942365, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 89.462187230587, "road_fuel_l": 89.462187230587, "robustness": -0.022885112508979177}, {"routes": {"1": [8, 9, 20000000009], "2": [40000000009, 7, 3, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 40.21529287099838, "finish": 10.995218384423255, "spread": 0.246562157256143, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408823251724, "road_fuel_l": 85.99408823251724, "robustness": -0.06076403395287666}, {"routes": {"1": [9, 40000000009], "2": [3, 6, 7, 20000000009], "4": [10000000009, 30000000009, 8, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 57.16559320688248, "finish": 10.998269118447302, "spread": 0.2444049625401429, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 102.94438856840134, "road_fuel_l": 102.94438856840134, "robustness": 0.12436882852618569}, {"routes": {"1": [9, 30000000009], "2": [20000000009, 3, 2], "4": [6, 10000000009, 7, 8, 40000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 42.5706912279129, "finish": 10.999128163018227, "spread": 0.24379752629870044, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 88.34948658943176, "road_fuel_l": 88.34948658943176, "robustness": -0.03503813934020639}, {"routes": {"1": [9, 6], "2": [30000000009, 3, 7, 20000000009], "4": [40000000009, 10000000009, 8, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.052892565727234, "finish": 11.013233420410156, "spread": 0.23382360314648581, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8316879272461, "road_fuel_l": 101.8316879272461, "robustness": 0.1122158016949586}, {"routes": {"1": [20000000009, 9], "2": [8, 3, 2], "4": [7, 40000000009, 30000000009, 6, 10000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 41.45799094438553, "finish": 11.014092476902007, "spread": 0.2332161584756754, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.23678630590439, "road_fuel_l": 87.23678630590439, "robustness": -0.047191162265386444}, {"routes": {"1": [9, 3], "2": [20000000009, 8, 2], "4": [40000000009, 6, 10000000009, 7, 30000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 41.45799100399017, "finish": 11.014092476902007, "spread": 0.2332161584756754, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.23678636550903, "road_fuel_l": 87.23678636550903, "robustness": -0.04719116161437853}, {"routes": {"1": [9, 30000000009], "2": [20000000009, 7, 8, 2], "4": [3, 10000000009, 6, 40000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 58.408290922641754, "finish": 11.033803185977936, "spread": 0.21927858242609108, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 104.18708628416061, "road_fuel_l": 104.18708628416061, "robustness": 0.13794169630762898}, {"routes": {"1": [7, 9, 3, 40000000009], "2": [20000000009, 8, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 59.52099072933197, "finish": 11.033803188958169, "spread": 0.21927858031874817, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978609085083, "road_fuel_l": 105.29978609085083, "robustness": 0.15009471402474617}, {"routes": {"1": [9, 20000000009], "2": [8, 40000000009, 3, 30000000009], "4": [10000000009, 6, 7, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 60.633791387081146, "finish": 11.051163265266418, "spread": 0.20700315263926963, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 106.4125867486, "road_fuel_l": 106.4125867486, "robustness": 0.16224883324713835}, {"routes": {"1": [7, 10000000009, 3, 9], "2": [40000000009, 20000000009, 6], "4": [30000000009, 8, 2]}, "leaves": {"1": 9}, "measures": {"travel": 59.52099072933197, "finish": 11.06161819712162, "spread": 0.19961039942761297, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978609085083, "road_fuel_l": 105.29978609085083, "robustness": 0.15009471402474617}, {"routes": {"1": [9, 6], "2": [40000000009, 20000000009, 7, 2], "4": [8, 10000000009, 3, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 60.63379108905792, "finish": 11.07897827342987, "spread": 0.18733497174813318, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 106.41258645057678, "road_fuel_l": 106.41258645057678, "robustness": 0.16224882999209922}, {"routes": {"1": [9, 8], "2": [7, 3, 40000000009, 20000000009], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 56.05289351940155, "finish": 11.079328343429566, "spread": 0.18708743487745824, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83168888092041, "road_fuel_l": 101.83168888092041, "robustness": 0.11221581211108411}, {"routes": {"1": [9, 6], "2": [10000000009, 7, 3, 20000000009], "4": [30000000009, 40000000009, 8, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 56.052892565727234, "finish": 11.107143351593017, "spread": 0.16741925398632307, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8316879272461, "road_fuel_l": 101.8316879272461, "robustness": 0.1122158016949586}, {"routes": {"1": [40000000009, 9], "2": [10000000009, 7, 3, 20000000009], "4": [30000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 56.05289280414581, "finish": 11.107143351593017, "spread": 0.16741925398632307, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83168816566467, "road_fuel_l": 101.83168816566467, "robustness": 0.11221580429899003}, {"routes": {"1": [9, 6], "2": [20000000009, 3, 2], "4": [7, 40000000009, 8, 30000000009, 10000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 43.68339103460312, "finish": 11.125362487373351, "spread": 0.1545363795286899, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 89.46218639612198, "road_fuel_l": 89.46218639612198, "robustness": -0.022885121623088978}, {"routes": {"1": [20000000009, 9], "2": [3, 10000000009, 8, 40000000009], "4": [30000000009, 6, 7, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 60.633791387081146, "finish": 11.14507319644928, "spread": 0.1405988034791056, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 106.4125867486, "road_fuel_l": 106.4125867486, "robustness": 0.16224883324713835}, {"routes": {"1": [10000000009, 7, 3], "2": [20000000009, 8, 2], "4": [30000000009, 9, 40000000009, 6]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 35.63449501991272, "finish": 11.152872722086908, "spread": 1.7260739510363787, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [40000000009, 7, 3], "2": [20000000009, 8, 2], "4": [30000000009, 10000000009, 9, 6]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 35.63449501991272, "finish": 11.18068773025036, "spread": 1.7064057701452422, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [40000000009, 9, 6], "2": [3, 30000000009, 7, 20000000009], "4": [10000000009, 8, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 59.52099072933197, "finish": 11.18663832859039, "spread": 0.11120781668121124, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978609085083, "road_fuel_l": 105.29978609085083, "robustness": 0.15009471402474617}, {"routes": {"1": [40000000009, 9], "2": [3, 30000000009, 7, 20000000009], "4": [10000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 59.52099096775055, "finish": 11.18663832859039, "spread": 0.11120781668121124, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978632926941, "road_fuel_l": 105.29978632926941, "robustness": 0.1500947166287776}, {"routes": {"1": [20000000009, 10000000009], "2": [40000000009, 7, 3, 2], "4": [30000000009, 8, 6, 9]}, "leaves": {"1": 9}, "measures": {"travel": 40.21529310941696, "finish": 11.245218378462791, "spread": 0.0697854661741907, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408847093582, "road_fuel_l": 85.99408847093582, "robustness": -0.06076403134884534}, {"routes": {"1": [9, 6, 8, 30000000009], "2": [40000000009, 20000000009, 7, 3], "4": [10000000009, 2]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.215293645858765, "finish": 11.245218378462791, "spread": 0.0697854661741907, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408900737762, "road_fuel_l": 85.99408900737762, "robustness": -0.060764025489774665}, {"routes": {"1": [9, 10000000009, 40000000009, 6], "2": [20000000009, 7, 3], "4": [30000000009, 8, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 35.63449501991272, "finish": 11.246782653269769, "spread": 1.6596696018762158, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 8], "2": [7, 40000000009, 3, 20000000009], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 59.52099168300629, "finish": 11.252733251609802, "spread": 0.06447164841218242, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978704452515, "road_fuel_l": 105.29978704452515, "robustness": 0.15009472444087169}, {"routes": {"1": [10000000009, 7, 3], "2": [20000000009, 8, 2], "4": [30000000009, 6, 9, 40000000009]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 37.98989284038544, "finish": 11.270642613110542, "spread": 0.051807817448287906, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 83.7686882019043, "road_fuel_l": 83.7686882019043, "robustness": -0.08507007394416632}, {"routes": {"1": [9, 20000000009, 7, 3], "2": [40000000009, 8, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"4": 30000000009}, "measures": {"travel": 35.63449501991272, "finish": 11.273383480467796, "spread": 2.487364711352393, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:41:23.760525Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 6], "2": [7, 10000000009, 3, 20000000009], "4": [30000000009, 40000000009, 8, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 59.52099072933197, "finish": 11.280548259773253, "spread": 0.04480346752104723, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978609085083, "road_fuel_l": 105.29978609085083, "robustness": 0.15009471402474617}, {"routes": {"1": [40000000009, 9], "2": [7, 10000000009, 3, 20000000009], "4": [30000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 59.52099096775055, "finish": 11.280548259773253, "spread": 0.04480346752104723, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978632926941, "road_fuel_l": 105.29978632926941, "robustness": 0.1500947166287776}, {"routes": {"1": [7, 8, 3], "2": [20000000009, 40000000009, 2], "4": [30000000009, 6, 10000000009, 9]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 37.9898938536644, "finish": 11.298457621273995, "spread": 0.03213963655715146, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 83.76868921518326, "road_fuel_l": 83.76868921518326, "robustness": -0.08507006287703289}, {"routes": {"1": [7, 3], "2": [40000000009, 20000000009, 8, 2], "4": [30000000009, 10000000009, 9, 6]}, "leaves": {"1": 9}, "measures": {"travel": 35.63449501991272, "finish": 11.301203474559786, "spread": 2.0568255995612454, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 8, 2], "4": [10000000009, 6, 7, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 39.10259348154068, "finish": 11.301203474559786, "spread": 2.3545595470453162, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 84.88138884305954, "road_fuel_l": 84.88138884305954, "robustness": -0.07291704711293912}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 20000000009, 8, 2], "4": [10000000009, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 37.98989284038544, "finish": 11.301203474559786, "spread": 2.9293242187053186, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 83.7686882019043, "road_fuel_l": 83.7686882019043, "robustness": -0.08507007394416632}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 20000000009, 8, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {}, "measures": {"travel": 35.63449501991272, "finish": 11.301203474559786, "spread": 3.5625983614047243, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 3, 2], "4": [10000000009, 8, 7, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.21529370546341, "finish": 11.301203501381876, "spread": 0.7242294209755145, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046608Z", "travel_km": 85.99408906698227, "road_fuel_l": 85.99408906698227, "robustness": -0.06076402483876686}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 3, 2], "4": [10000000009, 7, 8, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.215293645858765, "finish": 11.301203501381876, "spread": 0.7242294230828573, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046608Z", "travel_km": 85.99408900737762, "road_fuel_l": 85.99408900737762, "robustness": -0.060764025489774665}, {"routes": {"1": [9, 8, 6, 40000000009], "2": [20000000009, 7, 3, 2], "4": [30000000009, 10000000009]}, "leaves": {"2": 40000000009}, "measures": {"travel": 40.21529310941696, "finish": 11.311313301482201, "spread": 0.02304929790516313, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408847093582, "road_fuel_l": 85.99408847093582, "robustness": -0.06076403134884534}, {"routes": {"1": [9, 30000000009, 10000000009, 40000000009], "2": [20000000009, 7, 3], "4": [6, 8, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 35.6344952583313, "finish": 11.317381987290384, "spread": 0.018758089017306613, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [10000000009, 9], "2": [20000000009, 8, 2], "4": [30000000009, 7, 3, 6, 40000000009]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 56.052892565727234, "finish": 11.329328325548174, "spread": 0.010310752224875165, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8316879272461, "road_fuel_l": 101.8316879272461, "robustness": 0.1122158016949586}, {"routes": {"1": [9, 8, 6, 10000000009], "2": [40000000009, 20000000009, 7, 3], "4": [30000000009, 2]}, "leaves": {}, "measures": {"travel": 40.215293645858765, "finish": 11.339128309645652, "spread": 0.0033811170140279406, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408900737762, "road_fuel_l": 85.99408900737762, "robustness": -0.060764025489774665}, {"routes": {"1": [9, 8], "2": [40000000009, 20000000009, 2], "4": [30000000009, 7, 3, 6, 10000000009]}, "leaves": {}, "measures": {"travel": 56.05289351940155, "finish": 11.357143333711626, "spread": 0.009357428666261278, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:47.640249Z", "travel_km": 101.83168888092041, "road_fuel_l": 101.83168888092041, "robustness": 0.11221581211108411}, {"routes": {"1": [9, 10000000009, 6, 40000000009], "2": [20000000009, 7, 3], "4": [30000000009, 8, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 37.98989284038544, "finish": 11.364552544293405, "spread": 0.014596531711876108, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:16:14.313407Z", "travel_km": 83.7686882019043, "road_fuel_l": 83.7686882019043, "robustness": -0.08507007394416632}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 30000000009, 20000000009, 6], "4": [10000000009, 8, 2]}, "leaves": {"4": 30000000009}, "measures": {"travel": 35.63449501991272, "finish": 11.371802784738541, "spread": 1.632628195628912, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:20:12.400109Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 8, 40000000009, 30000000009], "2": [20000000009, 7, 3, 2], "4": [10000000009, 6]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 40.21529287099838, "finish": 11.381912623581885, "spread": 0.026871961498696327, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:17:16.809693Z", "travel_km": 85.99408823251724, "road_fuel_l": 85.99408823251724, "robustness": -0.06076403395287666}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 8, 2], "4": [30000000009, 10000000009, 20000000009, 6]}, "leaves": {}, "measures": {"travel": 35.63449501991272, "finish": 11.399617792901994, "spread": 1.632628195628912, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:21:52.534138Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 8, 2], "4": [30000000009, 20000000009, 6, 10000000009]}, "leaves": {}, "measures": {"travel": 37.98989284038544, "finish": 11.51738768392563, "spread": 0.12266729534941555, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:25:24.519910Z", "travel_km": 83.7686882019043, "road_fuel_l": 83.7686882019043, "robustness": -0.08507007394416632}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 10000000009, 30000000009, 20000000009], "4": [6, 8, 2]}, "leaves": {"4": 30000000009}, "measures": {"travel": 35.6344952583313, "finish": 11.536312049942017, "spread": 0.13604884288925914, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:26:32.647628Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 8, 2], "4": [10000000009, 6, 3, 7, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 56.052892565727234, "finish": 11.607143333711623, "spread": 0.1642857054531077, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 101.8316879272461, "road_fuel_l": 101.8316879272461, "robustness": 0.1122158016949586}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 8, 2], "4": [10000000009, 3, 7, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 56.05289286375046, "finish": 11.607143348612786, "spread": 0.1642856949163943, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 101.83168822526932, "road_fuel_l": 101.83168822526932, "robustness": 0.11221580494999772}, {"routes": {"1": [30000000009, 20000000009, 6, 40000000009], "2": [9, 8, 3, 2], "4": [10000000009, 7]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 37.98999387025833, "finish": 11.739572675762178, "spread": 0.0040436298703343245, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:38:44.385880Z", "travel_km": 83.76878923177719, "road_fuel_l": 83.76878923177719, "robustness": -0.08506897048586792}, {"routes": {"1": [20000000009, 8, 6, 10000000009], "2": [40000000009, 7], "4": [9, 30000000009, 3, 2]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 40.2153941988945, "finish": 11.808058372297289, "spread": 0.0025490666860489824, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:42:50.934388Z", "travel_km": 85.99418956041336, "road_fuel_l": 85.99418956041336, "robustness": -0.06076292723953913}, {"routes": {"1": [7, 3], "2": [9, 40000000009, 20000000009], "4": [30000000009, 10000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 35.6344952583313, "finish": 11.829018476762775, "spread": 1.0355017853490125, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T08:16:24.180519Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 6, 2], "4": [8, 10000000009, 3, 7, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 60.6336909532547, "finish": 11.836183235206603, "spread": 0.0023300505877621217, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046576Z", "travel_km": 106.41248631477356, "road_fuel_l": 106.41248631477356, "robustness": 0.16224773629891853}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 6, 2], "4": [8, 7, 10000000009, 3, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 60.6336914896965, "finish": 11.836183262028694, "spread": 0.002330031621679538, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046576Z", "travel_km": 106.41248685121536, "road_fuel_l": 106.41248685121536, "robustness": 0.1622477421579891}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 7, 3, 2], "4": [10000000009, 8, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.21529310941696, "finish": 12.058408463158608, "spread": 1.795078968489795, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T08:30:09.984470Z", "travel_km": 85.99408847093582, "road_fuel_l": 85.99408847093582, "robustness": -0.06076403134884534}, {"routes": {"1": [3], "2": [20000000009, 10000000009, 40000000009, 2], "4": [9, 7, 8, 6, 30000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 40.21529418230057, "finish": 12.252423367061615, "spread": 0.0011061430411309782, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T08:09:36.279930Z", "travel_km": 85.99408954381943, "road_fuel_l": 85.99408954381943, "robustness": -0.0607640196307041}, {"routes": {"1": [3], "2": [20000000009, 40000000009, 10000000009, 2], "4": [9, 8, 7, 6, 30000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 40.21529424190521, "finish": 12.252423370041846, "spread": 0.0011061409337893061, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T08:09:36.279930Z", "travel_km": 85.99408960342407, "road_fuel_l": 85.99408960342407, "robustness": -0.0607640189796963}, {"routes": {"1": [3], "2": [20000000009, 8, 40000000009, 2], "4": [9, 6, 7, 10000000009, 30000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 43.683391869068146, "finish": 12.361297615108489, "spread": 0.030249525533395553, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T08:16:02.595662Z", "travel_km": 89.462187230587, "road_fuel_l": 89.462187230587, "robustness": -0.022885112508979177}, {"routes": {"1": [30000000009, 9, 3, 10000000009], "2": [2], "4": [40000000009, 20000000009, 6, 8, 7]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 57.165694653987885, "finish": 12.451607643303873, "spread": 0.0006075668966726131, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T08:21:27.711764Z", "travel_km": 102.94449001550674, "road_fuel_l": 102.94449001550674, "robustness": 0.12436993654153894}, {"routes": {"1": [], "2": [40000000009, 10000000009, 7, 8, 3, 2], "4": [9, 20000000009, 6, 30000000009]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 37.989893317222595, "finish": 13.204547690091134, "spread": 0.009867214763118049, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T09:06:38.295932Z", "travel_km": 83.76868867874146, "road_fuel_l": 83.76868867874146, "robustness": -0.08507006873610357}, {"routes": {"1": [], "2": [30000000009, 20000000009, 9, 40000000009], "4": [10000000009, 6, 7, 8, 3, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 35.6344957947731, "finish": 13.223472056107521, "spread": 0.056870507428128624, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T09:12:35.961004Z", "travel_km": 81.41329115629196, "road_fuel_l": 81.41329115629196, "robustness": -0.11079595423466404}, {"routes": {"1": [], "2": [10000000009, 30000000009, 20000000009, 9], "4": [40000000009, 6, 7, 8, 3, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 35.6344957947731, "finish": 13.251287064270974, "spread": 0.017534145645856997, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:10:55.826975Z", "travel_km": 81.41329115629196, "road_fuel_l": 81.41329115629196, "robustness": -0.11079595423466404}]', 17, 17, 91.55749070644379, '2027-07-15 07:15:00+00', '2026-12-23 18:16:36.286138+00');
INSERT INTO public.fronts VALUES (13, 3, 4, 'districts', 'Districts', '[{"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [1, 2, 8, 7, 5, 6, 4, 3], "area_ha": 32.0, "hours": 9.0}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [9], "area_ha": 38.205993161392215, "hours": 9.676498290348054}], "measures": {"travel": 46.269796311855316, "imbalance": 0.47835652856621463}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [1, 2, 8, 7, 6, 4, 3], "area_ha": 28.0, "hours": 7.875}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [5, 9], "area_ha": 42.205993161392215, "hours": 10.801498290348054}], "measures": {"travel": 45.15709614753723, "imbalance": 2.0693467862359465}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [1, 2, 8, 7, 4, 3], "area_ha": 24.0, "hours": 6.75}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [6, 9, 5], "area_ha": 46.205993161392215, "hours": 11.926498290348054}], "measures": {"travel": 44.04449611902237, "imbalance": 3.6603370439056784}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [7, 9, 5, 6], "area_ha": 50.205993161392215, "hours": 13.051498290348054}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [1, 2, 8, 4, 3], "area_ha": 20.0, "hours": 5.625}], "measures": {"travel": 42.93189710378647, "imbalance": 5.251327301575411}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [8, 7, 9, 5, 6], "area_ha": 54.205993161392215, "hours": 14.176498290348054}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [1, 2, 3, 4], "area_ha": 16.0, "hours": 4.5}], "measures": {"travel": 28.20689696073532, "imbalance": 6.842317559245142}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [8, 7, 9, 5, 6, 4], "area_ha": 58.205993161392215, "hours": 15.301498290348054}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [3, 2, 1], "area_ha": 12.0, "hours": 3.375}], "measures": {"travel": 27.094197034835815, "imbalance": 8.433307816914875}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [8, 7, 9, 5, 6, 4, 3], "area_ha": 62.205993161392215, "hours": 16.426498290348054}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [2, 1], "area_ha": 8.0, "hours": 2.25}], "measures": {"travel": 25.981497049331665, "imbalance": 10.024298074584607}}, {"districts": [{"name": "District 1", "depot_id": 1, "machine_ids": [1, 3], "field_ids": [2, 8, 7, 9, 5, 6, 4, 3], "area_ha": 66.20599316139221, "hours": 17.551498290348054}, {"name": "District 2", "depot_id": 1, "machine_ids": [2, 4], "field_ids": [1], "area_ha": 4.0, "hours": 1.125}], "measures": {"travel": 24.868796586990356, "imbalance": 11.615288332254337}}]', 0, 0, NULL, NULL, '2026-12-23 18:16:30.998265+00');
INSERT INTO public.fronts VALUES (10, 2, 3, 'schedule', 'Combine 2 was booked for a service', '[{"routes": {"1": [8, 9], "2": [20000000009], "3": [6, 10000000009, 40000000009], "4": [30000000009, 3, 2]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 61.19009095430374, "finish": 9.805634999275208, "spread": 1.5545648374108962, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208344697952, "road_fuel_l": 118.91208344697952, "robustness": -4.511247153615727e-09}, {"routes": {"1": [8, 9], "2": [3, 30000000009, 40000000009], "3": [20000000009, 2], "4": [10000000009, 6]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 81.60848903656006, "finish": 9.805634999275208, "spread": 1.6063956745810721, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 139.33048152923584, "road_fuel_l": 139.33048152923584, "robustness": 0.17171003031669385}, {"routes": {"1": [8, 6, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [10000000009, 30000000009]}, "leaves": {"4": 6}, "measures": {"travel": 61.190091371536255, "finish": 9.805634999275208, "spread": 1.6690590410739194, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208386421204, "road_fuel_l": 118.91208386421204, "robustness": -1.0024994168134072e-09}, {"routes": {"1": [6, 9], "2": [40000000009, 10000000009], "3": [3, 20000000009], "4": [30000000009, 8, 2]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 61.19009065628052, "finish": 9.805634999275208, "spread": 1.7315606204554626, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.9120831489563, "road_fuel_l": 118.9120831489563, "robustness": -7.017495584626943e-09}, {"routes": {"1": [8, 9], "2": [40000000009, 10000000009], "3": [3, 20000000009, 2], "4": [30000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 61.190091133117676, "finish": 9.805634999275208, "spread": 1.7315606204554626, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": -3.007498139417919e-09}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [6, 30000000009, 10000000009]}, "leaves": {}, "measures": {"travel": 61.190091490745544, "finish": 9.805634999275208, "spread": 2.1318501793177638, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208398342133, "road_fuel_l": 118.91208398342133, "robustness": 0.0}, {"routes": {"1": [6, 9], "2": [40000000009, 8, 2], "3": [3, 20000000009], "4": [30000000009, 10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 61.19009065628052, "finish": 9.845124100227357, "spread": 2.159773190383989, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T09:17:22.160764Z", "travel_km": 118.9120831489563, "road_fuel_l": 118.9120831489563, "robustness": -7.017495584626943e-09}]', 5, 5, 118.91208398342133, '2027-07-15 07:15:00+00', '2026-12-23 18:16:38.185228+00');
INSERT INTO public.fronts VALUES (14, 3, 5, 'schedule', 'First plan', '[{"routes": {"1": [5, 9, 6], "2": [1, 40000000009, 20000000009], "3": [3, 4, 7, 8, 2], "4": [10000000009, 30000000009]}, "leaves": {}, "measures": {"travel": 91.55739045143127, "finish": 15.305634999275208, "spread": 3.015733662122975, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55739045143127, "road_fuel_l": 91.55739045143127, "robustness": null}]', 0, 0, NULL, NULL, '2026-12-23 18:16:31.991644+00');
INSERT INTO public.fronts VALUES (15, 3, 5, 'schedule', 'Edited by hand', '[{"routes": {"1": [5, 9, 6], "2": [1, 40000000009, 20000000009], "3": [4, 7, 8, 2, 3], "4": [10000000009, 30000000009]}, "leaves": {}, "measures": {"travel": 92.67009043693542, "finish": 17.61126500070095, "spread": 4.626392094379425, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T09:31:40.133997Z", "travel_km": 92.67009043693542, "road_fuel_l": 92.67009043693542, "robustness": 0.012153032977653577}]', 0, 0, 91.55739045143127, '2027-07-15 07:15:00+00', '2026-12-23 18:16:34.353203+00');
INSERT INTO public.fronts VALUES (8, 2, 3, 'schedule', 'Combine 3 broke down (undone)', '[{"routes": {"1": [9, 7, 8], "2": [40000000009], "3": [3, 20000000009, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"3": 7}, "measures": {"travel": 66.19699329137802, "finish": 10.805634999275208, "spread": 2.4714695510554687, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 111.97578865289688, "road_fuel_l": 111.97578865289688, "robustness": 0.3753993582201762}, {"routes": {"1": [9, 8], "2": [20000000009, 3], "3": [30000000009, 7, 2], "4": [10000000009, 6, 40000000009]}, "leaves": {"3": 7, "4": 30000000009}, "measures": {"travel": 51.60219132900238, "finish": 10.805634999275208, "spread": 2.532168221020288, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 97.38098669052124, "road_fuel_l": 97.38098669052124, "robustness": 0.19613130845786086}, {"routes": {"1": [3, 9], "2": [10000000009, 30000000009, 40000000009], "3": [7, 20000000009, 2], "4": [8, 6]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 71.89059138298035, "finish": 10.805634999275208, "spread": 2.564966811132389, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 117.6693867444992, "road_fuel_l": 117.6693867444992, "robustness": 0.4453338615209561}, {"routes": {"1": [9, 7, 3], "2": [20000000009, 6], "3": [8, 2], "4": [10000000009, 30000000009, 40000000009]}, "leaves": {"3": 7, "4": 30000000009}, "measures": {"travel": 45.77859479188919, "finish": 10.805634999275208, "spread": 2.56552284174947, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55739015340805, "road_fuel_l": 91.55739015340805, "robustness": 0.12460003338457293}, {"routes": {"1": [9, 7, 8], "2": [20000000009, 6], "3": [3, 2], "4": [40000000009, 30000000009, 10000000009]}, "leaves": {"3": 7, "4": 30000000009}, "measures": {"travel": 45.778595209121704, "finish": 10.805634999275208, "spread": 2.5655228417494707, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55739057064056, "road_fuel_l": 91.55739057064056, "robustness": 0.12460003850944257}, {"routes": {"1": [9, 7, 8], "2": [20000000009, 40000000009], "3": [3, 2], "4": [6, 30000000009, 10000000009]}, "leaves": {"3": 7, "4": 30000000009}, "measures": {"travel": 48.13399302959442, "finish": 10.805634999275208, "spread": 2.5789043892893155, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 93.91278839111328, "road_fuel_l": 93.91278839111328, "robustness": 0.15353140563446943}, {"routes": {"1": [9, 6], "2": [20000000009, 3], "3": [7, 8, 2], "4": [30000000009, 10000000009, 40000000009]}, "leaves": {}, "measures": {"travel": 45.77869540452957, "finish": 10.805634999275208, "spread": 2.742299537046107, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749076604843, "road_fuel_l": 91.55749076604843, "robustness": 0.12460126921030512}, {"routes": {"1": [9, 8], "2": [10000000009, 20000000009], "3": [7, 3, 2], "4": [40000000009, 30000000009, 6]}, "leaves": {"4": 30000000009}, "measures": {"travel": 45.77869528532028, "finish": 10.805634999275208, "spread": 3.0157336558009478, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749064683914, "road_fuel_l": 91.55749064683914, "robustness": 0.12460126774605662}, {"routes": {"1": [9, 7, 8], "2": [20000000009, 40000000009], "3": [3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"3": 7}, "measures": {"travel": 45.778595209121704, "finish": 10.805634999275208, "spread": 3.035401836692084, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55739057064056, "road_fuel_l": 91.55739057064056, "robustness": 0.12460003850944257}, {"routes": {"1": [9, 8], "2": [20000000009, 40000000009], "3": [7, 3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {}, "measures": {"travel": 45.77869528532028, "finish": 10.805634999275208, "spread": 3.035401836692084, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749064683914, "road_fuel_l": 91.55749064683914, "robustness": 0.12460126774605662}]', 9, 9, 81.4132913351059, '2027-07-15 07:15:00+00', '2026-12-23 18:16:36.974881+00');
INSERT INTO public.fronts VALUES (9, 2, 3, 'schedule', 'Große Breite is too wet', '[{"routes": {"1": [30000000009, 9], "2": [6, 20000000009], "3": [7, 8, 10000000009, 40000000009], "4": [3, 2]}, "leaves": {}, "measures": {"travel": 52.71489107608795, "finish": 10.305634999275208, "spread": 1.4691779839013086, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368643760681, "road_fuel_l": 98.49368643760681, "robustness": 0.0757578188498238}, {"routes": {"1": [6, 9], "2": [20000000009], "3": [7, 8, 30000000009, 2], "4": [3, 40000000009, 10000000009]}, "leaves": {}, "measures": {"travel": 73.13328915834427, "finish": 10.305634999275208, "spread": 1.539991325420908, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208451986313, "road_fuel_l": 118.91208451986313, "robustness": 0.2987695892468014}, {"routes": {"1": [8, 9], "2": [3, 10000000009, 40000000009], "3": [7, 20000000009, 2], "4": [6, 30000000009]}, "leaves": {}, "measures": {"travel": 76.6013867855072, "finish": 10.305634999275208, "spread": 1.539991325420908, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 122.38018214702606, "road_fuel_l": 122.38018214702606, "robustness": 0.3366484957421778}, {"routes": {"1": [8, 20000000009], "2": [9, 2], "3": [7, 3, 40000000009, 10000000009], "4": [6, 30000000009]}, "leaves": {}, "measures": {"travel": 73.13328862190247, "finish": 10.305634999275208, "spread": 1.5962027627260211, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208398342133, "road_fuel_l": 118.91208398342133, "robustness": 0.29876958338773063}, {"routes": {"1": [8, 9], "2": [10000000009, 40000000009], "3": [7, 3, 20000000009, 2], "4": [6, 30000000009]}, "leaves": {}, "measures": {"travel": 73.13328862190247, "finish": 10.305634999275208, "spread": 1.7315606204554626, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208398342133, "road_fuel_l": 118.91208398342133, "robustness": 0.29876958338773063}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [7, 3, 20000000009, 2], "4": [6, 30000000009, 10000000009]}, "leaves": {}, "measures": {"travel": 73.13328862190247, "finish": 10.305634999275208, "spread": 2.1318501793177638, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208398342133, "road_fuel_l": 118.91208398342133, "robustness": 0.29876958338773063}]', 5, 5, 91.55749064683914, '2027-07-15 07:15:00+00', '2026-12-23 18:16:37.597854+00');
INSERT INTO public.fronts VALUES (11, 2, 3, 'schedule', 'Work went on', '[{"routes": {"1": [8, 9], "2": [40000000009, 3, 2], "3": [6, 30000000009, 20000000009], "4": [10000000009]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 61.19009095430374, "finish": 8.305634999275208, "spread": 0.38145335032747435, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 118.91208344697952, "road_fuel_l": 118.91208344697952, "robustness": -4.511247153615727e-09}, {"routes": {"1": [9], "2": [40000000009, 20000000009], "3": [3, 2], "4": [8, 30000000009, 6, 10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 45.352490961551666, "finish": 8.305634999275208, "spread": 0.39142726294297747, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 103.07448345422745, "road_fuel_l": 103.07448345422745, "robustness": -0.13318747766124384}, {"routes": {"1": [8, 20000000009, 40000000009], "2": [9], "3": [3, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169305086136, "finish": 8.305634999275208, "spread": 0.3985724476738228, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368554353714, "road_fuel_l": 98.49368554353714, "robustness": -0.17171003783543903}, {"routes": {"1": [8, 30000000009, 9], "2": [40000000009], "3": [3, 2], "4": [6, 20000000009, 10000000009]}, "leaves": {}, "measures": {"travel": 40.77169340848923, "finish": 8.305634999275208, "spread": 0.4575840457296725, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368590116501, "road_fuel_l": 98.49368590116501, "robustness": -0.171710034827941}, {"routes": {"1": [8, 3, 9], "2": [40000000009], "3": [20000000009, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 77.02769112586975, "finish": 8.305634999275208, "spread": 0.49246161343827033, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 134.74968361854553, "road_fuel_l": 134.74968361854553, "robustness": 0.13318747014249843}, {"routes": {"1": [8, 10000000009, 9], "2": [40000000009, 20000000009], "3": [3, 2], "4": [30000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169305086136, "finish": 8.305634999275208, "spread": 0.7104878939858896, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368554353714, "road_fuel_l": 98.49368554353714, "robustness": -0.17171003783543903}, {"routes": {"1": [8, 9], "2": [40000000009, 20000000009], "3": [3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169305086136, "finish": 8.305634999275208, "spread": 0.7373047978358046, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368554353714, "road_fuel_l": 98.49368554353714, "robustness": -0.17171003783543903}, {"routes": {"1": [20000000009], "2": [8, 40000000009, 6, 30000000009], "3": [3, 2], "4": [10000000009, 9]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 47.707888543605804, "finish": 8.321418121614457, "spread": 0.36945750166024866, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.42988103628159, "road_fuel_l": 105.42988103628159, "robustness": -0.11337958679640514}, {"routes": {"1": [20000000009, 10000000009], "2": [40000000009, 8, 2], "3": [3], "4": [30000000009, 9, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 40.771692872047424, "finish": 8.325063419499397, "spread": 0.7176366169446687, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 98.4936853647232, "road_fuel_l": 98.4936853647232, "robustness": -0.17171003933918816}, {"routes": {"1": [6, 10000000009, 8, 30000000009], "2": [3, 40000000009], "3": [20000000009, 2], "4": [9]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 86.18928694725037, "finish": 8.345983192481993, "spread": 0.3520873734694853, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 143.91127943992615, "road_fuel_l": 143.91127943992615, "robustness": 0.21023259049088905}, {"routes": {"1": [40000000009, 9], "2": [6, 10000000009, 8, 30000000009], "3": [3, 2], "4": [20000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 47.707888543605804, "finish": 8.349233129777907, "spread": 0.34978932076911345, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.42988103628159, "road_fuel_l": 105.42988103628159, "robustness": -0.11337958679640514}, {"routes": {"1": [30000000009, 9], "2": [20000000009, 40000000009], "3": [3, 8, 6, 10000000009], "4": [2]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 58.83469331264496, "finish": 8.373248957176209, "spread": 0.33280756635996955, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.55668580532074, "road_fuel_l": 116.55668580532074, "robustness": -0.019807895877335557}, {"routes": {"1": [9], "2": [40000000009, 2], "3": [3, 8, 6, 10000000009], "4": [20000000009, 30000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 61.190091133117676, "finish": 8.373248957176209, "spread": 0.33280756635996955, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": -3.007498139417919e-09}, {"routes": {"1": [8, 30000000009, 10000000009], "2": [20000000009, 40000000009], "3": [2], "4": [3, 6, 9]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 58.834693133831024, "finish": 8.397464014668465, "spread": 0.3156849350003731, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.5566856265068, "road_fuel_l": 116.5566856265068, "robustness": -0.01980789738108457}, {"routes": {"1": [3, 8, 9], "2": [20000000009, 40000000009], "3": [2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.609292805194855, "finish": 8.397464026589393, "spread": 0.3156849265710033, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 114.33128529787064, "road_fuel_l": 114.33128529787064, "robustness": -0.038522566690441185}, {"routes": {"1": [3, 8, 9], "2": [40000000009], "3": [20000000009, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 77.02769088745117, "finish": 8.397464026589393, "spread": 0.3156849265710033, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 134.74968338012695, "road_fuel_l": 134.74968338012695, "robustness": 0.13318746813749982}, {"routes": {"1": [3], "2": [10000000009, 20000000009], "3": [6, 9, 40000000009], "4": [30000000009, 8, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.6092928647995, "finish": 8.401618290104867, "spread": 0.3127474186683763, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 114.33128535747528, "road_fuel_l": 114.33128535747528, "robustness": -0.038522566189191476}, {"routes": {"1": [8, 9], "2": [40000000009, 2], "3": [3, 30000000009, 20000000009], "4": [10000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 61.190091133117676, "finish": 8.426533481636048, "spread": 0.29512971778211644, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": -3.007498139417919e-09}, {"routes": {"1": [8, 6, 40000000009, 10000000009], "2": [20000000009], "3": [3, 2], "4": [30000000009, 9]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169328927994, "finish": 8.433038231887817, "spread": 0.2905301647691652, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368578195572, "road_fuel_l": 98.49368578195572, "robustness": -0.1717100358304403}, {"routes": {"1": [8, 10000000009], "2": [40000000009, 20000000009], "3": [3, 2], "4": [30000000009, 6, 9]}, "leaves": {"4": 6}, "measures": {"travel": 43.127090871334076, "finish": 8.442833310523033, "spread": 0.28360399824394844, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.84908336400986, "road_fuel_l": 100.84908336400986, "robustness": -0.15190214496560173}, {"routes": {"1": [10000000009, 30000000009, 6], "2": [20000000009, 40000000009], "3": [2], "4": [3, 8, 9]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 58.834692895412445, "finish": 8.453099025864601, "spread": 0.2763450413121957, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.55668538808823, "road_fuel_l": 116.55668538808823, "robustness": -0.019807899386083294}, {"routes": {"1": [6, 3, 9], "2": [40000000009, 30000000009, 10000000009], "3": [20000000009], "4": [8, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 76.89769315719604, "finish": 8.453099031825067, "spread": 0.2763450370975099, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 134.61968564987183, "road_fuel_l": 134.61968564987183, "robustness": 0.13209424257202018}, {"routes": {"1": [6, 3, 9], "2": [40000000009, 8, 2], "3": [20000000009], "4": [30000000009, 10000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 79.25309073925018, "finish": 8.453099031825067, "spread": 0.2763450370975099, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 136.97508323192596, "road_fuel_l": 136.97508323192596, "robustness": 0.15190213343685888}, {"routes": {"1": [6, 3, 9], "2": [40000000009, 8], "3": [20000000009, 2], "4": [30000000009, 10000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 79.2530916929245, "finish": 8.453099031825067, "spread": 0.2763450370975099, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 136.97508418560028, "road_fuel_l": 136.97508418560028, "robustness": 0.151902141456854}, {"routes": {"1": [10000000009, 30000000009, 6], "2": [40000000009, 20000000009], "3": [2], "4": [8, 3, 9]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 58.834693133831024, "finish": 8.453099037785531, "spread": 0.2763450328828253, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.5566856265068, "road_fuel_l": 116.5566856265068, "robustness": -0.01980789738108457}, {"routes": {"1": [3], "2": [20000000009, 2], "3": [8, 40000000009, 9], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.60929334163666, "finish": 8.457253301301003, "spread": 0.2734075249801983, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128583431244, "road_fuel_l": 114.33128583431244, "robustness": -0.03852256217919403}, {"routes": {"1": [6, 40000000009, 20000000009], "2": [9, 8], "3": [3, 2], "4": [30000000009, 10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 40.77169352769852, "finish": 8.474608358898163, "spread": 0.2611356460653639, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.4936860203743, "road_fuel_l": 98.4936860203743, "robustness": -0.1717100338254416}, {"routes": {"1": [3], "2": [9, 2], "3": [8, 6, 30000000009, 40000000009], "4": [20000000009, 10000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.60929358005524, "finish": 8.485068294563293, "spread": 0.25373935462577524, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128607273102, "road_fuel_l": 114.33128607273102, "robustness": -0.03852256017419531}, {"routes": {"1": [3], "2": [40000000009, 2], "3": [8, 9, 10000000009], "4": [6, 30000000009, 20000000009]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 56.609293699264526, "finish": 8.485068309464456, "spread": 0.2537393440890625, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128619194031, "road_fuel_l": 114.33128619194031, "robustness": -0.03852255917169589}, {"routes": {"1": [9, 30000000009], "2": [20000000009], "3": [3, 2], "4": [6, 8, 40000000009, 10000000009]}, "leaves": {"1": 8}, "measures": {"travel": 42.99709349870682, "finish": 8.48867323712349, "spread": 0.25119027529567245, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.7190859913826, "road_fuel_l": 100.7190859913826, "robustness": -0.15299536752358311}, {"routes": {"1": [6, 10000000009, 20000000009], "2": [40000000009, 8, 2], "3": [3], "4": [9, 30000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 40.771693110466, "finish": 8.502423367061615, "spread": 0.24146746517422743, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 98.49368560314178, "road_fuel_l": 98.49368560314178, "robustness": -0.17171003733418944}, {"routes": {"1": [8, 9], "2": [6, 10000000009, 20000000009], "3": [3, 2], "4": [30000000009, 40000000009]}, "leaves": {"4": 6}, "measures": {"travel": 43.127090871334076, "finish": 8.50567330435753, "spread": 0.23916941247385554, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.84908336400986, "road_fuel_l": 100.84908336400986, "robustness": -0.15190214496560173}, {"routes": {"1": [8], "2": [20000000009, 2], "3": [3, 9, 40000000009], "4": [30000000009, 10000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 56.609293699264526, "finish": 8.523698342003824, "spread": 0.22642378612301836, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128619194031, "road_fuel_l": 114.33128619194031, "robustness": -0.03852255917169589}, {"routes": {"1": [10000000009, 9], "2": [6, 3, 8, 30000000009], "3": [2], "4": [40000000009, 20000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 61.19009071588516, "finish": 8.539798961658477, "spread": 0.21503892878390743, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208320856094, "road_fuel_l": 118.91208320856094, "robustness": -6.516245876220239e-09}, {"routes": {"1": [9], "2": [6, 8, 3, 30000000009], "3": [20000000009, 2], "4": [40000000009, 10000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 81.60848903656006, "finish": 8.539798973579407, "spread": 0.21503892035453695, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 139.33048152923584, "road_fuel_l": 139.33048152923584, "robustness": 0.17171003031669385}, {"routes": {"1": [8, 40000000009, 6, 10000000009], "2": [20000000009], "3": [3, 2], "4": [9, 30000000009]}, "leaves": {"4": 6}, "measures": {"travel": 43.127090871334076, "finish": 8.550808110990525, "spread": 0.20725428463612117, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.84908336400986, "road_fuel_l": 100.84908336400986, "robustness": -0.15190214496560173}, {"routes": {"1": [], "2": [40000000009, 8, 2], "3": [3, 10000000009, 9], "4": [6, 20000000009, 30000000009]}, "leaves": {"1": 8}, "measures": {"travel": 56.60929334163666, "finish": 8.551513350167275, "spread": 0.20675560523188255, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128583431244, "road_fuel_l": 114.33128583431244, "robustness": -0.03852256217919403}, {"routes": {"1": [8], "2": [40000000009, 2], "3": [3, 10000000009, 9], "4": [6, 20000000009, 30000000009]}, "leaves": {}, "measures": {"travel": 56.609294056892395, "finish": 8.551513350167275, "spread": 0.20675560523188255, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128654956818, "road_fuel_l": 114.33128654956818, "robustness": -0.03852255616419775}, {"routes": {"1": [8, 9], "2": [40000000009, 20000000009], "3": [3, 6, 10000000009, 30000000009], "4": [2]}, "leaves": {"4": 6}, "measures": {"travel": 58.83469331264496, "finish": 8.579328331508636, "spread": 0.1870874433068287, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.55668580532074, "road_fuel_l": 116.55668580532074, "robustness": -0.019807895877335557}, {"routes": {"1": [9, 10000000009], "2": [40000000009], "3": [20000000009, 2], "4": [8, 6, 3, 30000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 81.47849154472351, "finish": 8.5921840355587, "spread": 0.1779970877961007, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 139.2004840373993, "road_fuel_l": 139.2004840373993, "robustness": 0.17061680675621305}, {"routes": {"1": [9, 10000000009], "2": [20000000009], "3": [6, 8, 30000000009, 40000000009], "4": [3, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 61.060093224048615, "finish": 8.596338299074173, "spread": 0.17505957989347437, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.7820857167244, "road_fuel_l": 118.7820857167244, "robustness": -0.0010932300767266812}, {"routes": {"1": [3, 30000000009, 9], "2": [10000000009, 40000000009], "3": [20000000009, 2], "4": [6, 8]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 74.67229413986206, "finish": 8.60354341284275, "spread": 0.1699647950884926, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 132.39428663253784, "road_fuel_l": 132.39428663253784, "robustness": 0.11337958429015682}, {"routes": {"1": [30000000009, 9, 6], "2": [40000000009], "3": [3, 2], "4": [8, 10000000009, 20000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 42.99709314107895, "finish": 8.61369337753296, "spread": 0.16278768622724196, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.71908563375473, "road_fuel_l": 100.71908563375473, "robustness": -0.15299537053108125}, {"routes": {"1": [3], "2": [9, 2], "3": [6, 8, 30000000009, 10000000009], "4": [20000000009, 40000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 58.83469367027283, "finish": 8.624153307237624, "spread": 0.15539139900233917, "moved": 9.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 116.55668616294861, "road_fuel_l": 116.55668616294861, "robustness": -0.019807892869837418}, {"routes": {"1": [9], "2": [8, 40000000009, 20000000009], "3": [3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 45.35249072313309, "finish": 8.644763311901093, "spread": 0.14081792494451376, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T09:03:03.072170Z", "travel_km": 103.07448321580887, "road_fuel_l": 103.07448321580887, "robustness": -0.13318747966624256}, {"routes": {"1": [9], "2": [3, 6, 8, 30000000009], "3": [20000000009, 2], "4": [40000000009, 10000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 83.83388912677765, "finish": 8.651068978090287, "spread": 0.13635914562223606, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:03:25.772569Z", "travel_km": 141.55588161945343, "road_fuel_l": 141.55588161945343, "robustness": 0.19042469762105174}, {"routes": {"1": [8, 20000000009, 6], "2": [10000000009, 40000000009], "3": [2], "4": [3, 30000000009, 9]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 58.834693133831024, "finish": 8.659178412117958, "spread": 0.13062490982968444, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.5566856265068, "road_fuel_l": 116.5566856265068, "robustness": -0.01980789738108457}, {"routes": {"1": [8, 9], "2": [20000000009], "3": [3, 40000000009, 6, 30000000009], "4": [10000000009, 2]}, "leaves": {"4": 6}, "measures": {"travel": 63.54548895359039, "finish": 8.66928321436882, "spread": 0.12347973563555126, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 121.26748144626617, "road_fuel_l": 121.26748144626617, "robustness": 0.01980788986233928}, {"routes": {"1": [9], "2": [8, 20000000009, 10000000009], "3": [3, 2], "4": [40000000009, 30000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 45.35249072313309, "finish": 8.672578320064545, "spread": 0.1211497440533773, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:04:43.206200Z", "travel_km": 103.07448321580887, "road_fuel_l": 103.07448321580887, "robustness": -0.13318747966624256}, {"routes": {"1": [8, 40000000009, 30000000009, 10000000009], "2": [20000000009], "3": [3, 2], "4": [9, 6]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169305086136, "finish": 8.69475261741638, "spread": 0.10547014802784767, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368554353714, "road_fuel_l": 98.49368554353714, "robustness": -0.17171003783543903}, {"routes": {"1": [9, 10000000009], "2": [20000000009], "3": [6, 30000000009, 8, 40000000009], "4": [3, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 63.41549080610275, "finish": 8.714108178176879, "spread": 0.09178369976043094, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 121.13748329877853, "road_fuel_l": 121.13748329877853, "robustness": 0.018714660788111903}, {"routes": {"1": [9], "2": [20000000009], "3": [6, 30000000009, 8, 40000000009], "4": [10000000009, 3, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 65.77088862657547, "finish": 8.714108178176879, "spread": 0.09178369976043094, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 123.49288111925125, "road_fuel_l": 123.49288111925125, "robustness": 0.03852255365794943}, {"routes": {"1": [8], "2": [3, 30000000009, 9], "3": [20000000009, 2], "4": [40000000009, 10000000009, 6]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 77.02769160270691, "finish": 8.718063366570473, "spread": 0.08898695922645061, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:07:26.952367Z", "travel_km": 134.7496840953827, "road_fuel_l": 134.7496840953827, "robustness": 0.1331874741524961}, {"routes": {"1": [30000000009, 9], "2": [20000000009], "3": [3, 2], "4": [8, 6, 40000000009, 10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 42.99709337949753, "finish": 8.738673231163025, "spread": 0.07441358421372019, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.71908587217331, "road_fuel_l": 100.71908587217331, "robustness": -0.15299536852608253}, {"routes": {"1": [8, 3], "2": [9, 20000000009], "3": [2], "4": [6, 30000000009, 10000000009, 40000000009]}, "leaves": {"3": 3}, "measures": {"travel": 36.19089585542679, "finish": 8.76617850080967, "spread": 0.054964421528213535, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:10:20.166851Z", "travel_km": 93.91288834810257, "road_fuel_l": 93.91288834810257, "robustness": -0.21023259199463806}, {"routes": {"1": [8], "2": [9, 20000000009], "3": [3, 2], "4": [6, 10000000009, 40000000009, 30000000009]}, "leaves": {}, "measures": {"travel": 36.19089597463608, "finish": 8.76617850080967, "spread": 0.054964421528213535, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T09:10:20.166851Z", "travel_km": 93.91288846731186, "road_fuel_l": 93.91288846731186, "robustness": -0.21023259099213876}, {"routes": {"1": [20000000009], "2": [40000000009, 10000000009], "3": [8, 3, 9], "4": [30000000009, 6, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 77.02769088745117, "finish": 8.79340403236866, "spread": 0.0357130635414432, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 134.74968338012695, "road_fuel_l": 134.74968338012695, "robustness": 0.13318746813749982}, {"routes": {"1": [20000000009, 9], "2": [6, 8, 40000000009, 10000000009], "3": [2], "4": [30000000009, 3]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 45.352491319179535, "finish": 8.797558173694611, "spread": 0.03277564203985555, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:12:13.133673Z", "travel_km": 103.07448381185532, "road_fuel_l": 103.07448381185532, "robustness": -0.1331874746537457}, {"routes": {"1": [9], "2": [6, 8, 40000000009, 10000000009], "3": [20000000009, 2], "4": [30000000009, 3]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 65.77088940143585, "finish": 8.797558173694611, "spread": 0.03277564203985555, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:12:13.133673Z", "travel_km": 123.49288189411163, "road_fuel_l": 123.49288189411163, "robustness": 0.0385225601741952}, {"routes": {"1": [3, 6, 20000000009], "2": [40000000009, 9], "3": [2], "4": [30000000009, 10000000009, 8]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.60929328203201, "finish": 8.81075907804489, "spread": 0.023441193055977968, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 114.3312857747078, "road_fuel_l": 114.3312857747078, "robustness": -0.03852256268044374}, {"routes": {"1": [10000000009, 9], "2": [40000000009, 20000000009], "3": [8, 3, 6, 30000000009], "4": [2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 74.67229306697845, "finish": 8.821219013710023, "spread": 0.016044901616388083, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 132.39428555965424, "road_fuel_l": 132.39428555965424, "robustness": 0.11337957526766229}, {"routes": {"1": [30000000009, 9], "2": [40000000009], "3": [20000000009, 2], "4": [6, 3, 8, 10000000009]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 79.25309133529663, "finish": 8.824823956270217, "spread": 0.013495822286286558, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 136.9750838279724, "road_fuel_l": 136.9750838279724, "robustness": 0.15190213844935574}, {"routes": {"1": [8], "2": [40000000009, 30000000009, 2], "3": [6, 3, 9], "4": [20000000009, 10000000009]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 74.67229378223419, "finish": 8.849039025683403, "spread": 0.0036268175026803453, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 132.39428627490997, "road_fuel_l": 132.39428627490997, "robustness": 0.11337958128265857}, {"routes": {"1": [30000000009, 8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [10000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 65.7708888053894, "finish": 8.855934189338685, "spread": 0.5547046187988194, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 123.49288129806519, "road_fuel_l": 123.49288129806519, "robustness": 0.038522555161698335}, {"routes": {"1": [8, 9], "2": [], "3": [3, 20000000009, 2], "4": [6, 40000000009, 30000000009, 10000000009]}, "leaves": {}, "measures": {"travel": 61.190091490745544, "finish": 8.855934189338685, "spread": 0.5732702159501818, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 118.91208398342133, "road_fuel_l": 118.91208398342133, "robustness": 0.0}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [30000000009, 6, 10000000009]}, "leaves": {"4": 6}, "measures": {"travel": 63.54548895359039, "finish": 8.855934189338685, "spread": 1.335396482635753, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 121.26748144626617, "road_fuel_l": 121.26748144626617, "robustness": 0.01980788986233928}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 61.190091133117676, "finish": 8.855934189338685, "spread": 1.9716081290231, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": -3.007498139417919e-09}, {"routes": {"1": [3, 8, 20000000009], "2": [40000000009, 9], "3": [2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.609292805194855, "finish": 8.866394089241027, "spread": 0.015898700632199378, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:16:20.942969Z", "travel_km": 114.33128529787064, "road_fuel_l": 114.33128529787064, "robustness": -0.038522566690441185}, {"routes": {"1": [6, 30000000009, 40000000009, 10000000009], "2": [20000000009, 9], "3": [3], "4": [8, 2]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 38.416295528411865, "finish": 8.889117606220246, "spread": 0.031966653580613125, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T09:10:20.166851Z", "travel_km": 96.13828802108765, "road_fuel_l": 96.13828802108765, "robustness": -0.19151792819902802}, {"routes": {"1": [6, 30000000009, 40000000009, 10000000009], "2": [20000000009, 9], "3": [3, 2], "4": [8]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 38.41629594564438, "finish": 8.889117606220246, "spread": 0.031966653580613125, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T09:10:20.166851Z", "travel_km": 96.13828843832016, "road_fuel_l": 96.13828843832016, "robustness": -0.19151792469028028}, {"routes": {"1": [8], "2": [10000000009, 40000000009], "3": [3, 9, 2], "4": [30000000009, 6, 20000000009]}, "leaves": {"4": 6}, "measures": {"travel": 58.964691519737244, "finish": 8.911763373174667, "spread": 0.009557032812892396, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:19:52.928859Z", "travel_km": 116.68668401241302, "road_fuel_l": 116.68668401241302, "robustness": -0.018714666301858474}, {"routes": {"1": [8, 9], "2": [10000000009, 40000000009], "3": [3, 2], "4": [30000000009, 6, 20000000009]}, "leaves": {"4": 6}, "measures": {"travel": 43.127090871334076, "finish": 8.911763373174667, "spread": 0.04797962895925421, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:19:04.272391Z", "travel_km": 100.84908336400986, "road_fuel_l": 100.84908336400986, "robustness": -0.15190214496560173}, {"routes": {"1": [9], "2": [3], "3": [8, 10000000009, 20000000009], "4": [6, 40000000009, 30000000009, 2]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 61.190091609954834, "finish": 8.953998372116088, "spread": 0.0022980569150577532, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:21:48.018183Z", "travel_km": 118.91208410263062, "road_fuel_l": 118.91208410263062, "robustness": 1.0024994168134072e-09}, {"routes": {"1": [], "2": [9, 6, 3], "3": [8, 10000000009, 20000000009], "4": [40000000009, 30000000009, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.609293818473816, "finish": 8.953998372116088, "spread": 0.005734176786963446, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T09:21:07.124725Z", "travel_km": 114.3312863111496, "road_fuel_l": 114.3312863111496, "robustness": -0.038522558169196475}, {"routes": {"1": [40000000009, 9, 6], "2": [30000000009], "3": [8, 20000000009, 10000000009], "4": [3, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 58.834692895412445, "finish": 8.95399837211609, "spread": 0.0027966604549679013, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:21:36.318387Z", "travel_km": 116.55668538808823, "road_fuel_l": 116.55668538808823, "robustness": -0.019807899386083294}, {"routes": {"1": [9, 10000000009, 6], "2": [8, 3, 20000000009], "3": [2], "4": [30000000009, 40000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 61.19009071588516, "finish": 8.98091404296875, "spread": 0.0021607329439333124, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T09:23:13.214803Z", "travel_km": 118.91208320856094, "road_fuel_l": 118.91208320856094, "robustness": -6.516245876220239e-09}, {"routes": {"1": [], "2": [10000000009, 20000000009], "3": [3, 30000000009, 8, 2], "4": [40000000009, 6, 9]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 58.964690804481506, "finish": 9.008928233542441, "spread": 0.00014086009171349986, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:24:54.065888Z", "travel_km": 116.68668329715729, "road_fuel_l": 116.68668329715729, "robustness": -0.018714672316854752}, {"routes": {"1": [9, 6, 40000000009], "2": [20000000009], "3": [3, 30000000009, 8, 2], "4": [10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 63.545488238334656, "finish": 9.008928233542441, "spread": 0.00014086009171349986, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:24:54.065888Z", "travel_km": 121.26748073101044, "road_fuel_l": 121.26748073101044, "robustness": 0.019807883847343}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [20000000009, 2], "4": [6, 3, 10000000009, 30000000009]}, "leaves": {"3": 3}, "measures": {"travel": 79.25309157371521, "finish": 9.030903342523574, "spread": 0.1322243091962241, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:26:13.176281Z", "travel_km": 136.975084066391, "road_fuel_l": 136.975084066391, "robustness": 0.15190214045435457}, {"routes": {"1": [40000000009, 30000000009], "2": [9, 6, 10000000009], "3": [2], "4": [3, 20000000009, 8]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 61.19009119272232, "finish": 9.036743241705894, "spread": 0.00013731975643858476, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T09:26:34.199918Z", "travel_km": 118.9120836853981, "road_fuel_l": 118.9120836853981, "robustness": -2.5062484310112154e-09}, {"routes": {"1": [3, 30000000009, 20000000009], "2": [40000000009, 9, 8], "3": [2], "4": [10000000009, 6]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.60929328203201, "finish": 9.072473475494384, "spread": 0.007891430508551683, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:28:02.652154Z", "travel_km": 114.3312857747078, "road_fuel_l": 114.3312857747078, "robustness": -0.03852256268044374}, {"routes": {"1": [40000000009, 9, 30000000009], "2": [20000000009], "3": [3], "4": [8, 6, 10000000009, 2]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 42.99709391593933, "finish": 9.1528727399683, "spread": 0.008922833545182866, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:33:32.266112Z", "travel_km": 100.71908640861511, "road_fuel_l": 100.71908640861511, "robustness": -0.15299536401483527}, {"routes": {"1": [20000000009], "2": [40000000009, 30000000009, 9], "3": [3], "4": [8, 10000000009, 6, 2]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 42.99709367752075, "finish": 9.1528727399683, "spread": 0.008922841974552067, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:33:32.266112Z", "travel_km": 100.71908617019653, "road_fuel_l": 100.71908617019653, "robustness": -0.1529953660198341}, {"routes": {"1": [9, 8, 40000000009], "2": [], "3": [3, 20000000009, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 65.7708888053894, "finish": 9.175833249249457, "spread": 0.15441505993651936, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 123.49288129806519, "road_fuel_l": 123.49288129806519, "robustness": 0.038522555161698335}, {"routes": {"1": [10000000009, 8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [30000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 65.7708888053894, "finish": 9.20364825741291, "spread": 0.1347468790453829, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 123.49288129806519, "road_fuel_l": 123.49288129806519, "robustness": 0.038522555161698335}, {"routes": {"1": [9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [30000000009, 8, 6, 10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 65.77088904380798, "finish": 9.231463250675201, "spread": 0.1150787086909586, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 123.49288153648376, "road_fuel_l": 123.49288153648376, "robustness": 0.03852255716669717}, {"routes": {"1": [8, 20000000009, 9], "2": [40000000009], "3": [3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169305086136, "finish": 9.245218384423257, "spread": 0.28376792863376893, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:39:04.710432Z", "travel_km": 98.49368554353714, "road_fuel_l": 98.49368554353714, "robustness": -0.17171003783543903}, {"routes": {"1": [8, 3], "2": [20000000009, 40000000009, 6], "3": [2], "4": [30000000009, 9, 10000000009]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 36.19089549779892, "finish": 9.36008840517044, "spread": 0.168493371744612, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:49:30.228342Z", "travel_km": 93.9128879904747, "road_fuel_l": 93.9128879904747, "robustness": -0.2102325950021362}, {"routes": {"1": [8], "2": [40000000009, 20000000009, 6], "3": [3, 2], "4": [10000000009, 30000000009, 9]}, "leaves": {"4": 6}, "measures": {"travel": 36.19089561700821, "finish": 9.36008840517044, "spread": 0.168493371744612, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T09:49:30.228342Z", "travel_km": 93.91288810968399, "road_fuel_l": 93.91288810968399, "robustness": -0.2102325939996369}, {"routes": {"1": [3], "2": [20000000009, 10000000009, 8], "3": [2], "4": [6, 40000000009, 30000000009, 9]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 36.19089609384537, "finish": 9.520642613110542, "spread": 0.026456941258874697, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T09:57:50.934409Z", "travel_km": 93.91288858652115, "road_fuel_l": 93.91288858652115, "robustness": -0.21023258998963934}, {"routes": {"1": [], "2": [20000000009, 10000000009, 8], "3": [3, 2], "4": [6, 40000000009, 30000000009, 9]}, "leaves": {"1": 8}, "measures": {"travel": 36.19089621305466, "finish": 9.520642613110542, "spread": 0.026456941258874697, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:57:50.934409Z", "travel_km": 93.91288870573044, "road_fuel_l": 93.91288870573044, "robustness": -0.21023258898714003}, {"routes": {"1": [], "2": [20000000009, 40000000009, 8], "3": [3, 2], "4": [6, 30000000009, 9, 10000000009]}, "leaves": {"1": 8}, "measures": {"travel": 36.19089621305466, "finish": 9.548457621273995, "spread": 0.01287942052339819, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T09:56:10.800380Z", "travel_km": 93.91288870573044, "road_fuel_l": 93.91288870573044, "robustness": -0.21023258898714003}, {"routes": {"1": [8], "2": [40000000009], "3": [3, 20000000009, 2], "4": [6, 30000000009, 9, 10000000009]}, "leaves": {}, "measures": {"travel": 56.609294056892395, "finish": 9.548457621273995, "spread": 0.10907016035740993, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:57:16.371684Z", "travel_km": 114.33128654956818, "road_fuel_l": 114.33128654956818, "robustness": -0.03852255616419775}, {"routes": {"1": [8], "2": [20000000009, 40000000009], "3": [3, 2], "4": [6, 30000000009, 10000000009, 9]}, "leaves": {}, "measures": {"travel": 36.19089597463608, "finish": 9.548457621273995, "spread": 0.4981904493327592, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:57:16.371684Z", "travel_km": 93.91288846731186, "road_fuel_l": 93.91288846731186, "robustness": -0.21023259099213876}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [20000000009, 3, 2], "4": [30000000009, 6, 10000000009]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 63.54548877477646, "finish": 9.595474232811927, "spread": 1.858330262334677, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T08:32:23.421241Z", "travel_km": 121.26748126745224, "road_fuel_l": 121.26748126745224, "robustness": 0.019807888358590153}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [20000000009, 3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 61.19009095430374, "finish": 9.595474232811927, "spread": 3.043904247992036, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T08:32:23.421241Z", "travel_km": 118.91208344697952, "road_fuel_l": 118.91208344697952, "robustness": -4.511247153615727e-09}, {"routes": {"1": [9], "2": [30000000009, 20000000009, 40000000009], "3": [2], "4": [10000000009, 6, 8, 3]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 40.77169340848923, "finish": 9.621802802619936, "spread": 0.0010225856933833261, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T10:01:40.414337Z", "travel_km": 98.49368590116501, "road_fuel_l": 98.49368590116501, "robustness": -0.171710034827941}, {"routes": {"1": [8], "2": [40000000009, 6], "3": [9, 3, 2], "4": [30000000009, 20000000009, 10000000009]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 56.60929352045059, "finish": 9.649617810783386, "spread": 0.01074893615010453, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T08:04:15.273015Z", "travel_km": 114.33128601312637, "road_fuel_l": 114.33128601312637, "robustness": -0.038522560675444906}, {"routes": {"1": [8, 30000000009, 20000000009, 10000000009], "2": [40000000009, 9, 2], "3": [3], "4": [6]}, "leaves": {}, "measures": {"travel": 38.41629612445831, "finish": 10.128657694396974, "spread": 0.005734151498855847, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T10:31:35.898414Z", "travel_km": 96.1382886171341, "road_fuel_l": 96.1382886171341, "robustness": -0.19151792318653116}, {"routes": {"1": [], "2": [40000000009, 20000000009, 10000000009], "3": [3, 2], "4": [9, 8, 30000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 40.77169328927994, "finish": 10.215712733802796, "spread": 0.008340653691443739, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T10:37:18.490089Z", "travel_km": 98.49368578195572, "road_fuel_l": 98.49368578195572, "robustness": -0.1717100358304403}]', 6, 6, 118.91208398342133, '2027-07-15 07:15:00+00', '2026-12-23 18:16:38.960139+00');
INSERT INTO public.fronts VALUES (12, 2, 3, 'schedule', 'The working hours changed', '[{"routes": {"1": [30000000009, 10000000009], "2": [3, 9], "3": [6, 20000000009], "4": [40000000009, 8, 2]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 81.60848832130432, "finish": 9.305634999275208, "spread": 2.0834518626786322, "moved": 9.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 139.3304808139801, "road_fuel_l": 139.3304808139801, "robustness": 0.41461333328208005}, {"routes": {"1": [8, 20000000009], "2": [30000000009, 40000000009], "3": [3, 6, 10000000009, 2], "4": [9]}, "leaves": {}, "measures": {"travel": 61.190091133117676, "finish": 9.305634999275208, "spread": 2.1815523467590103, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": 0.20730667117975576}, {"routes": {"1": [8, 3, 30000000009], "2": [20000000009], "3": [40000000009, 10000000009, 2], "4": [9, 6]}, "leaves": {"3": 3}, "measures": {"travel": 77.02769112586975, "finish": 9.305634999275208, "spread": 2.2821983297947095, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 134.74968361854553, "road_fuel_l": 134.74968361854553, "robustness": 0.36810479651492134}, {"routes": {"1": [8, 9], "2": [30000000009, 40000000009], "3": [3, 20000000009, 2], "4": [10000000009, 6]}, "leaves": {}, "measures": {"travel": 61.190091133117676, "finish": 9.305634999275208, "spread": 2.2895946212342984, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": 0.20730667117975576}, {"routes": {"1": [8, 9], "2": [40000000009, 3, 2], "3": [6, 20000000009], "4": [30000000009, 10000000009]}, "leaves": {"3": 3}, "measures": {"travel": 61.19009095430374, "finish": 9.305634999275208, "spread": 2.375918253779656, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 118.91208344697952, "road_fuel_l": 118.91208344697952, "robustness": 0.20730666936426956}, {"routes": {"1": [8, 9], "2": [20000000009], "3": [40000000009, 3, 2], "4": [6, 30000000009, 10000000009]}, "leaves": {"3": 3}, "measures": {"travel": 61.19009131193161, "finish": 9.305634999275208, "spread": 2.402127693992678, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208380460739, "road_fuel_l": 118.91208380460739, "robustness": 0.20730667299524197}, {"routes": {"1": [9, 6], "2": [20000000009], "3": [3, 30000000009, 8, 2], "4": [40000000009, 10000000009]}, "leaves": {"1": 8}, "measures": {"travel": 61.19009041786194, "finish": 9.305634999275208, "spread": 2.43866740164201, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208291053772, "road_fuel_l": 118.91208291053772, "robustness": 0.20730666391781072}]', 5, 5, 98.49368554353714, '2027-07-15 07:15:00+00', '2026-12-23 18:16:39.712411+00');
INSERT INTO public.fronts VALUES (16, 3, 5, 'schedule', 'Combine 1 broke down', '[{"routes": {"1": [9, 8], "2": [7, 3, 30000000009], "3": [20000000009, 2], "4": [40000000009, 10000000009, 6]}, "leaves": {"4": 10000000009}, "measures": {"travel": 70.28648966550827, "finish": 12.805634999275208, "spread": 2.1866505728541736, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 115.44388628005981, "road_fuel_l": 115.44388628005981, "robustness": 0.24575130698315872}, {"routes": {"1": [3], "2": [8, 6, 7, 10000000009], "3": [40000000009, 9, 2], "4": [30000000009, 20000000009]}, "leaves": {"4": 10000000009}, "measures": {"travel": 54.31879276037216, "finish": 12.805634999275208, "spread": 2.2872966549349676, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 99.4761893749237, "road_fuel_l": 99.4761893749237, "robustness": 0.0734443972796166}, {"routes": {"1": [3], "2": [9, 20000000009], "3": [30000000009, 40000000009, 2], "4": [8, 6, 7, 10000000009]}, "leaves": {"4": 10000000009}, "measures": {"travel": 54.31879276037216, "finish": 12.805634999275208, "spread": 2.3340328232039953, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 99.4761893749237, "road_fuel_l": 99.4761893749237, "robustness": 0.0734443972796166}, {"routes": {"1": [9], "2": [40000000009, 20000000009], "3": [30000000009, 3, 2], "4": [8, 6, 7, 10000000009]}, "leaves": {"4": 10000000009}, "measures": {"travel": 55.561589896678925, "finish": 12.805634999275208, "spread": 2.3340328232039953, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.71898651123047, "road_fuel_l": 100.71898651123047, "robustness": 0.08685538167001727}, {"routes": {"1": [7, 3], "2": [20000000009, 9], "3": [10000000009, 8, 40000000009, 2], "4": [30000000009, 6]}, "leaves": {"4": 10000000009}, "measures": {"travel": 53.20619201660156, "finish": 12.805634999275208, "spread": 2.433820261182167, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.3635886311531, "road_fuel_l": 98.3635886311531, "robustness": 0.06143835802223885}, {"routes": {"1": [8], "2": [30000000009, 7, 3, 2], "3": [20000000009, 6, 10000000009], "4": [40000000009, 9]}, "leaves": {"4": 10000000009}, "measures": {"travel": 50.980691850185394, "finish": 12.805634999275208, "spread": 2.512500040129152, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 96.13808846473694, "road_fuel_l": 96.13808846473694, "robustness": 0.03742305647323807}, {"routes": {"1": [6, 3], "2": [40000000009, 20000000009], "3": [8, 10000000009, 9], "4": [30000000009, 7, 2]}, "leaves": {"4": 10000000009}, "measures": {"travel": 49.73809456825256, "finish": 12.805634999275208, "spread": 2.5564360286813614, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 94.89549118280411, "road_fuel_l": 94.89549118280411, "robustness": 0.024014228705033336}, {"routes": {"1": [9, 10000000009], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 6]}, "leaves": {"4": 10000000009}, "measures": {"travel": 46.40009409189224, "finish": 12.805634999275208, "spread": 2.640210501817604, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749070644379, "road_fuel_l": 91.55749070644379, "robustness": -0.012006028323116813}, {"routes": {"1": [6, 9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [10000000009, 30000000009]}, "leaves": {}, "measures": {"travel": 47.51269441843033, "finish": 12.805634999275208, "spread": 2.717199757028725, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 92.67009103298187, "road_fuel_l": 92.67009103298187, "robustness": 6.431918331273323e-09}, {"routes": {"1": [9, 6], "2": [40000000009, 20000000009], "3": [7, 3], "4": [30000000009, 10000000009, 8, 2]}, "leaves": {"4": 10000000009}, "measures": {"travel": 46.400093615055084, "finish": 12.805634999275208, "spread": 3.212178531988721, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749022960663, "road_fuel_l": 91.55749022960663, "robustness": -0.012006033468651367}, {"routes": {"1": [9, 6], "2": [40000000009, 20000000009], "3": [7, 3, 2], "4": [10000000009, 30000000009, 8]}, "leaves": {}, "measures": {"travel": 46.4000940322876, "finish": 12.805634999275208, "spread": 3.212178531988721, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749064683914, "road_fuel_l": 91.55749064683914, "robustness": -0.012006028966308535}, {"routes": {"1": [9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"4": 10000000009}, "measures": {"travel": 46.40009409189224, "finish": 12.805634999275208, "spread": 3.212178531988721, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749070644379, "road_fuel_l": 91.55749070644379, "robustness": -0.012006028323116813}]', 11, 11, 92.67009043693542, '2027-07-15 09:31:40.133997+00', '2026-12-23 18:16:34.97287+00');
INSERT INTO public.fronts VALUES (17, 3, 5, 'schedule', 'Combine 1 was repaired', '[{"routes": {"1": [6, 7, 9], "2": [20000000009, 8, 2], "3": [10000000009, 3], "4": [40000000009, 30000000009]}, "leaves": {"2": 40000000009, "3": 7, "4": 30000000009}, "measures": {"travel": 52.09339213371277, "finish": 11.305634999275208, "spread": 2.4959884759619952, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 97.25078874826431, "road_fuel_l": 97.25078874826431, "robustness": 0.06218276623673158}, {"routes": {"1": [40000000009, 3], "2": [9, 6, 7], "3": [20000000009, 2], "4": [8, 10000000009, 30000000009]}, "leaves": {"2": 40000000009, "3": 7, "4": 30000000009}, "measures": {"travel": 54.44899094104767, "finish": 11.305634999275208, "spread": 2.5002246103423293, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 99.60638755559921, "road_fuel_l": 99.60638755559921, "robustness": 0.08791085018878686}, {"routes": {"1": [40000000009, 6, 10000000009], "2": [9], "3": [7, 20000000009, 8], "4": [30000000009, 3, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 52.22359001636505, "finish": 11.305634999275208, "spread": 2.5101984576302176, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 97.3809866309166, "road_fuel_l": 97.3809866309166, "robustness": 0.0636048004323797}, {"routes": {"1": [9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [6, 30000000009, 10000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 48.75549191236496, "finish": 11.305634999275208, "spread": 2.5789043892893155, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 93.9128885269165, "road_fuel_l": 93.9128885269165, "robustness": 0.025725888753599824}, {"routes": {"1": [6, 8], "2": [20000000009, 10000000009], "3": [9, 40000000009], "4": [30000000009, 7, 3, 2]}, "leaves": {"2": 40000000009, "3": 7}, "measures": {"travel": 48.6252943277359, "finish": 11.305634999275208, "spread": 2.974095722056453, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 93.78269094228745, "road_fuel_l": 93.78269094228745, "robustness": 0.024303857812991048}, {"routes": {"1": [40000000009, 9], "2": [20000000009, 8, 2], "3": [7, 3], "4": [30000000009, 10000000009, 6]}, "leaves": {"2": 40000000009}, "measures": {"travel": 46.400093615055084, "finish": 11.305634999275208, "spread": 3.013432073302013, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749022960663, "road_fuel_l": 91.55749022960663, "robustness": -5.208062758832455e-09}, {"routes": {"1": [9, 40000000009], "2": [20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"2": 40000000009}, "measures": {"travel": 46.40009409189224, "finish": 11.305634999275208, "spread": 3.013432073302013, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749070644379, "road_fuel_l": 91.55749070644379, "robustness": 0.0}, {"routes": {"1": [9, 6], "2": [20000000009, 40000000009], "3": [7, 3, 2], "4": [10000000009, 30000000009, 8]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 46.4000940322876, "finish": 11.305634999275208, "spread": 3.035401836692084, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749064683914, "road_fuel_l": 91.55749064683914, "robustness": -6.510078032206934e-10}, {"routes": {"1": [9, 8], "2": [40000000009, 20000000009], "3": [7, 3, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"4": 30000000009}, "measures": {"travel": 46.4000940322876, "finish": 11.305634999275208, "spread": 3.212178531988721, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749064683914, "road_fuel_l": 91.55749064683914, "robustness": -6.510078032206934e-10}, {"routes": {"1": [9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {}, "measures": {"travel": 46.40009409189224, "finish": 11.305634999275208, "spread": 3.212178531988721, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749070644379, "road_fuel_l": 91.55749070644379, "robustness": 0.0}]', 9, 9, 91.55749070644379, '2027-07-15 07:15:00+00', '2026-12-23 18:16:35.561446+00');
INSERT INTO public.fronts VALUES (18, 3, 5, 'schedule', 'Combine 3 broke down', '[{"routes": {"1": [9, 8], "2": [20000000009, 3, 2], "4": [30000000009, 7, 10000000009, 6, 40000000009]}, "leaves": {"2": 40000000009}, "measures": {"travel": 41.45799142122269, "finish": 10.805634999275208, "spread": 0.40999285377231104, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.23678678274155, "road_fuel_l": 87.23678678274155, "robustness": -0.047191157057323685}, {"routes": {"1": [9, 8, 20000000009], "2": [40000000009, 7, 3, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.21529287099838, "finish": 10.805634999275208, "spread": 0.4233388525527798, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408823251724, "road_fuel_l": 85.99408823251724, "robustness": -0.06076403395287666}, {"routes": {"1": [7, 3, 8, 9], "2": [20000000009, 40000000009], "4": [10000000009, 30000000009, 6, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.05289304256439, "finish": 10.805634999275208, "spread": 0.43855179867159816, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83168840408325, "road_fuel_l": 101.83168840408325, "robustness": 0.11221580690302124}, {"routes": {"1": [9, 10000000009, 20000000009], "2": [40000000009, 7, 3], "4": [30000000009, 6, 8, 2]}, "leaves": {}, "measures": {"travel": 35.6344952583313, "finish": 10.805634999275208, "spread": 0.4689689030687853, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [7, 8, 3], "2": [40000000009, 9, 20000000009], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"1": 9}, "measures": {"travel": 35.63449603319168, "finish": 10.805634999275208, "spread": 0.4886370839599205, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329139471054, "road_fuel_l": 81.41329139471054, "robustness": -0.11079595163063272}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 2], "4": [30000000009, 8, 6, 7, 10000000009]}, "leaves": {}, "measures": {"travel": 41.32799428701401, "finish": 10.805634999275208, "spread": 0.5112463805239156, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.10678964853287, "road_fuel_l": 87.10678964853287, "robustness": -0.048610998658547566}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 2], "4": [30000000009, 8, 7, 6, 10000000009]}, "leaves": {}, "measures": {"travel": 40.21529424190521, "finish": 10.805634999275208, "spread": 0.5505862678900666, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408960342407, "road_fuel_l": 85.99408960342407, "robustness": -0.0607640189796963}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 2], "4": [30000000009, 7, 8, 6, 10000000009]}, "leaves": {}, "measures": {"travel": 40.21529418230057, "finish": 10.805634999275208, "spread": 0.5505862699974083, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408954381943, "road_fuel_l": 85.99408954381943, "robustness": -0.0607640196307041}, {"routes": {"1": [9, 3], "2": [7, 8, 40000000009, 20000000009], "4": [10000000009, 30000000009, 6, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 40.21529394388199, "finish": 10.805634999275208, "spread": 0.747031141970497, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408930540085, "road_fuel_l": 85.99408930540085, "robustness": -0.06076402223473554}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 20000000009, 2], "4": [10000000009, 8, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.215293645858765, "finish": 10.805634999275208, "spread": 0.9092343568872822, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408900737762, "road_fuel_l": 85.99408900737762, "robustness": -0.060764025489774665}, {"routes": {"1": [9, 7, 3], "2": [8, 40000000009, 20000000009], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 40.215293407440186, "finish": 10.805634999275208, "spread": 1.282455924157008, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408876895905, "road_fuel_l": 85.99408876895905, "robustness": -0.0607640280938061}, {"routes": {"1": [9, 7, 3], "2": [10000000009, 20000000009, 40000000009], "4": [30000000009, 6, 8, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 35.6344952583313, "finish": 10.805634999275208, "spread": 1.328085974673012, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [20000000009, 9, 6], "2": [40000000009, 7, 3], "4": [30000000009, 10000000009, 8, 2]}, "leaves": {"1": 9}, "measures": {"travel": 35.63449501991272, "finish": 10.805634999275208, "spread": 1.9995080697912193, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 8, 3], "2": [40000000009, 20000000009], "4": [10000000009, 6, 7, 30000000009, 2]}, "leaves": {"4": 30000000009}, "measures": {"travel": 39.10259395837784, "finish": 10.805634999275208, "spread": 2.0041397176293128, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 84.8813893198967, "road_fuel_l": 84.8813893198967, "robustness": -0.07291704190487636}, {"routes": {"1": [9, 8, 3], "2": [7, 40000000009, 20000000009], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 39.102593660354614, "finish": 10.805634999275208, "spread": 2.3773612870063787, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 84.88138902187347, "road_fuel_l": 84.88138902187347, "robustness": -0.0729170451599156}, {"routes": {"1": [9, 7, 3], "2": [20000000009, 8, 2], "4": [40000000009, 10000000009, 30000000009, 6]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 35.63449501991272, "finish": 10.805634999275208, "spread": 2.56552284174947, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 8], "2": [40000000009, 20000000009, 7, 3], "4": [6, 30000000009, 10000000009, 2]}, "leaves": {"4": 30000000009}, "measures": {"travel": 37.98989379405975, "finish": 10.805634999275208, "spread": 2.5789043892893155, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 83.76868915557861, "road_fuel_l": 83.76868915557861, "robustness": -0.0850700635280407}, {"routes": {"1": [9, 8], "2": [20000000009, 40000000009, 7, 3], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 35.634495973587036, "finish": 10.805634999275208, "spread": 3.035401836692084, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.4132913351059, "road_fuel_l": 81.4132913351059, "robustness": -0.11079595228164052}, {"routes": {"1": [9, 20000000009], "2": [8, 3, 40000000009, 30000000009], "4": [10000000009, 6, 7, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.05299347639084, "finish": 10.822123369731903, "spread": 0.36895881593398316, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8317888379097, "road_fuel_l": 101.8317888379097, "robustness": 0.11221690385124128}, {"routes": {"1": [30000000009, 9, 20000000009], "2": [40000000009, 7, 3], "4": [10000000009, 6, 8, 2]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 35.6344952583313, "finish": 10.83677781694889, "spread": 0.3585965569323112, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [10000000009, 9], "2": [20000000009, 3, 2], "4": [40000000009, 8, 6, 7, 30000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 41.327993750572205, "finish": 10.84308335796833, "spread": 0.35413786611841513, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.10678911209106, "road_fuel_l": 87.10678911209106, "robustness": -0.04861100451761813}, {"routes": {"1": [40000000009, 7, 3, 9], "2": [20000000009, 8, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.052892565727234, "finish": 10.86039828077793, "spread": 0.34189436678402524, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8316879272461, "road_fuel_l": 101.8316879272461, "robustness": 0.1122158016949586}, {"routes": {"1": [9, 20000000009], "2": [8, 6, 3, 40000000009], "4": [10000000009, 30000000009, 7, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 58.278393507003784, "finish": 10.862794052143096, "spread": 0.34020030060554424, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 104.05718886852264, "road_fuel_l": 104.05718886852264, "robustness": 0.13652294384253083}, {"routes": {"1": [10000000009, 7, 3, 9], "2": [20000000009, 40000000009], "4": [30000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 56.05289280414581, "finish": 10.888213288941383, "spread": 0.3222261858928888, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83168816566467, "road_fuel_l": 101.83168816566467, "robustness": 0.11221580429899003}, {"routes": {"1": [8, 6, 3, 10000000009], "2": [40000000009, 20000000009, 7, 2], "4": [30000000009, 9]}, "leaves": {"1": 9}, "measures": {"travel": 58.278393507003784, "finish": 10.890609060306549, "spread": 0.32053211971440776, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 104.05718886852264, "road_fuel_l": 104.05718886852264, "robustness": 0.13652294384253083}, {"routes": {"1": [20000000009, 9], "2": [8, 3, 2], "4": [40000000009, 6, 7, 30000000009, 10000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 39.102593421936035, "finish": 10.896322600779534, "spread": 0.3164920365013759, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 84.8813887834549, "road_fuel_l": 84.8813887834549, "robustness": -0.07291704776394692}, {"routes": {"1": [10000000009, 9], "2": [20000000009, 3, 2], "4": [6, 30000000009, 7, 8, 40000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 42.5706912279129, "finish": 10.905218231835365, "spread": 0.31020187545886446, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 88.34948658943176, "road_fuel_l": 88.34948658943176, "robustness": -0.03503813934020639}, {"routes": {"1": [20000000009, 9, 6], "2": [10000000009, 8, 3, 40000000009], "4": [30000000009, 7, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 56.052993178367615, "finish": 10.916033300914764, "spread": 0.30255446677382036, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83178853988647, "road_fuel_l": 101.83178853988647, "robustness": 0.11221690059620193}, {"routes": {"1": [10000000009, 9, 20000000009], "2": [40000000009, 7, 3], "4": [30000000009, 6, 8, 2]}, "leaves": {"1": 9}, "measures": {"travel": 35.6344952583313, "finish": 10.930687748131751, "spread": 0.29219220777214844, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 2], "4": [6, 10000000009, 8, 7, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 42.570691764354706, "finish": 10.933033239998815, "spread": 0.29053369456772926, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 88.34948712587357, "road_fuel_l": 88.34948712587357, "robustness": -0.035038133481135714}, {"routes": {"1": [9, 30000000009], "2": [20000000009, 3, 2], "4": [10000000009, 7, 6, 8, 40000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 41.327993750572205, "finish": 10.936993289151191, "spread": 0.2877335169582524, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.10678911209106, "road_fuel_l": 87.10678911209106, "robustness": -0.04861100451761813}, {"routes": {"1": [9, 40000000009], "2": [6, 7, 3, 20000000009], "4": [10000000009, 30000000009, 8, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.05289286375046, "finish": 10.942634101290702, "spread": 0.28374486044300484, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83168822526932, "road_fuel_l": 101.83168822526932, "robustness": 0.11221580494999772}, {"routes": {"1": [9, 6], "2": [20000000009, 3, 2], "4": [40000000009, 7, 8, 30000000009, 10000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 40.215293407440186, "finish": 10.951957606015206, "spread": 0.27715214702788316, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408876895905, "road_fuel_l": 85.99408876895905, "robustness": -0.0607640280938061}, {"routes": {"1": [20000000009, 9], "2": [40000000009, 7, 8, 2], "4": [6, 10000000009, 3, 30000000009]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 58.408290922641754, "finish": 10.967708262958526, "spread": 0.2660147506951187, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 104.18708628416061, "road_fuel_l": 104.18708628416061, "robustness": 0.13794169630762898}, {"routes": {"1": [9, 7, 8], "2": [40000000009, 20000000009, 2], "4": [6, 10000000009, 3, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 58.40829187631607, "finish": 10.967708262958526, "spread": 0.2660147506951187, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 104.18708723783493, "road_fuel_l": 104.18708723783493, "robustness": 0.1379417067237545}, {"routes": {"1": [7, 30000000009, 3, 9], "2": [20000000009, 40000000009], "4": [10000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 59.52099096775055, "finish": 10.967708265938759, "spread": 0.26601474858777574, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978632926941, "road_fuel_l": 105.29978632926941, "robustness": 0.1500947166287776}, {"routes": {"1": [9, 6], "2": [20000000009, 7, 8, 2], "4": [3, 10000000009, 40000000009, 30000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.05289310216904, "finish": 10.986632628974915, "spread": 0.2526332031552738, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8316884636879, "road_fuel_l": 101.8316884636879, "robustness": 0.11221580755402916}, {"routes": {"1": [40000000009, 9], "2": [20000000009, 3, 2], "4": [7, 10000000009, 6, 8, 30000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 43.6833912730217, "finish": 10.988668242254256, "spread": 0.2511938072015782, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 89.46218663454056, "road_fuel_l": 89.46218663454056, "robustness": -0.022885119019057654}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 2], "4": [8, 10000000009, 6, 7, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 43.683391869068146, "finish": 10.988668245234487, "spread": 0.2511938050942365, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 89.462187230587, "road_fuel_l": 89.462187230587, "robustness": -0.022885112508979177}, {"routes": {"1": [8, 9, 20000000009], "2": [40000000009, 7, 3, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 40.21529287099838, "finish": 10.995218384423255, "spread": 0.246562157256143, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408823251724, "road_fuel_l": 85.99408823251724, "robustness": -0.06076403395287666}, {"routes": {"1": [9, 40000000009], "2": [3, 6, 7, 20000000009], "4": [10000000009, 30000000009, 8, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 57.16559320688248, "finish": 10.998269118447302, "spread": 0.2444049625401429, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 102.94438856840134, "road_fuel_l": 102.94438856840134, "robustness": 0.12436882852618569}, {"routes": {"1": [9, 30000000009], "2": [20000000009, 3, 2], "4": [6, 10000000009, 7, 8, 40000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 42.5706912279129, "finish": 10.999128163018227, "spread": 0.24379752629870044, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 88.34948658943176, "road_fuel_l": 88.34948658943176, "robustness": -0.03503813934020639}, {"routes": {"1": [9, 6], "2": [30000000009, 3, 7, 20000000009], "4": [40000000009, 10000000009, 8, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 56.052892565727234, "finish": 11.013233420410156, "spread": 0.23382360314648581, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8316879272461, "road_fuel_l": 101.8316879272461, "robustness": 0.1122158016949586}, {"routes": {"1": [20000000009, 9], "2": [8, 3, 2], "4": [7, 40000000009, 30000000009, 6, 10000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 41.45799094438553, "finish": 11.014092476902007, "spread": 0.2332161584756754, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.23678630590439, "road_fuel_l": 87.23678630590439, "robustness": -0.047191162265386444}, {"routes": {"1": [9, 3], "2": [20000000009, 8, 2], "4": [40000000009, 6, 10000000009, 7, 30000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 41.45799100399017, "finish": 11.014092476902007, "spread": 0.2332161584756754, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 87.23678636550903, "road_fuel_l": 87.23678636550903, "robustness": -0.04719116161437853}, {"routes": {"1": [9, 30000000009], "2": [20000000009, 7, 8, 2], "4": [3, 10000000009, 6, 40000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 58.408290922641754, "finish": 11.033803185977936, "spread": 0.21927858242609108, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 104.18708628416061, "road_fuel_l": 104.18708628416061, "robustness": 0.13794169630762898}, {"routes": {"1": [7, 9, 3, 40000000009], "2": [20000000009, 8, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 59.52099072933197, "finish": 11.033803188958169, "spread": 0.21927858031874817, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978609085083, "road_fuel_l": 105.29978609085083, "robustness": 0.15009471402474617}, {"routes": {"1": [9, 20000000009], "2": [8, 40000000009, 3, 30000000009], "4": [10000000009, 6, 7, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 60.633791387081146, "finish": 11.051163265266418, "spread": 0.20700315263926963, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 106.4125867486, "road_fuel_l": 106.4125867486, "robustness": 0.16224883324713835}, {"routes": {"1": [7, 10000000009, 3, 9], "2": [40000000009, 20000000009, 6], "4": [30000000009, 8, 2]}, "leaves": {"1": 9}, "measures": {"travel": 59.52099072933197, "finish": 11.06161819712162, "spread": 0.19961039942761297, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978609085083, "road_fuel_l": 105.29978609085083, "robustness": 0.15009471402474617}, {"routes": {"1": [9, 6], "2": [40000000009, 20000000009, 7, 2], "4": [8, 10000000009, 3, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 60.63379108905792, "finish": 11.07897827342987, "spread": 0.18733497174813318, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 106.41258645057678, "road_fuel_l": 106.41258645057678, "robustness": 0.16224882999209922}, {"routes": {"1": [9, 8], "2": [7, 3, 40000000009, 20000000009], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 56.05289351940155, "finish": 11.079328343429566, "spread": 0.18708743487745824, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83168888092041, "road_fuel_l": 101.83168888092041, "robustness": 0.11221581211108411}, {"routes": {"1": [9, 6], "2": [10000000009, 7, 3, 20000000009], "4": [30000000009, 40000000009, 8, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 56.052892565727234, "finish": 11.107143351593017, "spread": 0.16741925398632307, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8316879272461, "road_fuel_l": 101.8316879272461, "robustness": 0.1122158016949586}, {"routes": {"1": [40000000009, 9], "2": [10000000009, 7, 3, 20000000009], "4": [30000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 56.05289280414581, "finish": 11.107143351593017, "spread": 0.16741925398632307, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.83168816566467, "road_fuel_l": 101.83168816566467, "robustness": 0.11221580429899003}, {"routes": {"1": [9, 6], "2": [20000000009, 3, 2], "4": [7, 40000000009, 8, 30000000009, 10000000009]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 43.68339103460312, "finish": 11.125362487373351, "spread": 0.1545363795286899, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 89.46218639612198, "road_fuel_l": 89.46218639612198, "robustness": -0.022885121623088978}, {"routes": {"1": [20000000009, 9], "2": [3, 10000000009, 8, 40000000009], "4": [30000000009, 6, 7, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 60.633791387081146, "finish": 11.14507319644928, "spread": 0.1405988034791056, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 106.4125867486, "road_fuel_l": 106.4125867486, "robustness": 0.16224883324713835}, {"routes": {"1": [10000000009, 7, 3], "2": [20000000009, 8, 2], "4": [30000000009, 9, 40000000009, 6]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 35.63449501991272, "finish": 11.152872722086908, "spread": 1.7260739510363787, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [40000000009, 7, 3], "2": [20000000009, 8, 2], "4": [30000000009, 10000000009, 9, 6]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 35.63449501991272, "finish": 11.18068773025036, "spread": 1.7064057701452422, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [40000000009, 9, 6], "2": [3, 30000000009, 7, 20000000009], "4": [10000000009, 8, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 59.52099072933197, "finish": 11.18663832859039, "spread": 0.11120781668121124, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978609085083, "road_fuel_l": 105.29978609085083, "robustness": 0.15009471402474617}, {"routes": {"1": [40000000009, 9], "2": [3, 30000000009, 7, 20000000009], "4": [10000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 59.52099096775055, "finish": 11.18663832859039, "spread": 0.11120781668121124, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978632926941, "road_fuel_l": 105.29978632926941, "robustness": 0.1500947166287776}, {"routes": {"1": [20000000009, 10000000009], "2": [40000000009, 7, 3, 2], "4": [30000000009, 8, 6, 9]}, "leaves": {"1": 9}, "measures": {"travel": 40.21529310941696, "finish": 11.245218378462791, "spread": 0.0697854661741907, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408847093582, "road_fuel_l": 85.99408847093582, "robustness": -0.06076403134884534}, {"routes": {"1": [9, 6, 8, 30000000009], "2": [40000000009, 20000000009, 7, 3], "4": [10000000009, 2]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.215293645858765, "finish": 11.245218378462791, "spread": 0.0697854661741907, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408900737762, "road_fuel_l": 85.99408900737762, "robustness": -0.060764025489774665}, {"routes": {"1": [9, 10000000009, 40000000009, 6], "2": [20000000009, 7, 3], "4": [30000000009, 8, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 35.63449501991272, "finish": 11.246782653269769, "spread": 1.6596696018762158, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 8], "2": [7, 40000000009, 3, 20000000009], "4": [30000000009, 10000000009, 6, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 59.52099168300629, "finish": 11.252733251609802, "spread": 0.06447164841218242, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978704452515, "road_fuel_l": 105.29978704452515, "robustness": 0.15009472444087169}, {"routes": {"1": [10000000009, 7, 3], "2": [20000000009, 8, 2], "4": [30000000009, 6, 9, 40000000009]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 37.98989284038544, "finish": 11.270642613110542, "spread": 0.051807817448287906, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 83.7686882019043, "road_fuel_l": 83.7686882019043, "robustness": -0.08507007394416632}, {"routes": {"1": [9, 20000000009, 7, 3], "2": [40000000009, 8, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"4": 30000000009}, "measures": {"travel": 35.63449501991272, "finish": 11.273383480467796, "spread": 2.487364711352393, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:41:23.760525Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 6], "2": [7, 10000000009, 3, 20000000009], "4": [30000000009, 40000000009, 8, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 59.52099072933197, "finish": 11.280548259773253, "spread": 0.04480346752104723, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978609085083, "road_fuel_l": 105.29978609085083, "robustness": 0.15009471402474617}, {"routes": {"1": [40000000009, 9], "2": [7, 10000000009, 3, 20000000009], "4": [30000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 59.52099096775055, "finish": 11.280548259773253, "spread": 0.04480346752104723, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.29978632926941, "road_fuel_l": 105.29978632926941, "robustness": 0.1500947166287776}, {"routes": {"1": [7, 8, 3], "2": [20000000009, 40000000009, 2], "4": [30000000009, 6, 10000000009, 9]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 37.9898938536644, "finish": 11.298457621273995, "spread": 0.03213963655715146, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 83.76868921518326, "road_fuel_l": 83.76868921518326, "robustness": -0.08507006287703289}, {"routes": {"1": [7, 3], "2": [40000000009, 20000000009, 8, 2], "4": [30000000009, 10000000009, 9, 6]}, "leaves": {"1": 9}, "measures": {"travel": 35.63449501991272, "finish": 11.301203474559786, "spread": 2.0568255995612454, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 3], "2": [40000000009, 20000000009, 8, 2], "4": [10000000009, 6, 7, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 39.10259348154068, "finish": 11.301203474559786, "spread": 2.3545595470453162, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 84.88138884305954, "road_fuel_l": 84.88138884305954, "robustness": -0.07291704711293912}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 20000000009, 8, 2], "4": [10000000009, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 37.98989284038544, "finish": 11.301203474559786, "spread": 2.9293242187053186, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 83.7686882019043, "road_fuel_l": 83.7686882019043, "robustness": -0.08507007394416632}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 20000000009, 8, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {}, "measures": {"travel": 35.63449501991272, "finish": 11.301203474559786, "spread": 3.5625983614047243, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 3, 2], "4": [10000000009, 8, 7, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.21529370546341, "finish": 11.301203501381876, "spread": 0.7242294209755145, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046608Z", "travel_km": 85.99408906698227, "road_fuel_l": 85.99408906698227, "robustness": -0.06076402483876686}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 3, 2], "4": [10000000009, 7, 8, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.215293645858765, "finish": 11.301203501381876, "spread": 0.7242294230828573, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046608Z", "travel_km": 85.99408900737762, "road_fuel_l": 85.99408900737762, "robustness": -0.060764025489774665}, {"routes": {"1": [9, 8, 6, 40000000009], "2": [20000000009, 7, 3, 2], "4": [30000000009, 10000000009]}, "leaves": {"2": 40000000009}, "measures": {"travel": 40.21529310941696, "finish": 11.311313301482201, "spread": 0.02304929790516313, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408847093582, "road_fuel_l": 85.99408847093582, "robustness": -0.06076403134884534}, {"routes": {"1": [9, 30000000009, 10000000009, 40000000009], "2": [20000000009, 7, 3], "4": [6, 8, 2]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 35.6344952583313, "finish": 11.317381987290384, "spread": 0.018758089017306613, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [10000000009, 9], "2": [20000000009, 8, 2], "4": [30000000009, 7, 3, 6, 40000000009]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 56.052892565727234, "finish": 11.329328325548174, "spread": 0.010310752224875165, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 101.8316879272461, "road_fuel_l": 101.8316879272461, "robustness": 0.1122158016949586}, {"routes": {"1": [9, 8, 6, 10000000009], "2": [40000000009, 20000000009, 7, 3], "4": [30000000009, 2]}, "leaves": {}, "measures": {"travel": 40.215293645858765, "finish": 11.339128309645652, "spread": 0.0033811170140279406, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 85.99408900737762, "road_fuel_l": 85.99408900737762, "robustness": -0.060764025489774665}, {"routes": {"1": [9, 8], "2": [40000000009, 20000000009, 2], "4": [30000000009, 7, 3, 6, 10000000009]}, "leaves": {}, "measures": {"travel": 56.05289351940155, "finish": 11.357143333711626, "spread": 0.009357428666261278, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:47.640249Z", "travel_km": 101.83168888092041, "road_fuel_l": 101.83168888092041, "robustness": 0.11221581211108411}, {"routes": {"1": [9, 10000000009, 6, 40000000009], "2": [20000000009, 7, 3], "4": [30000000009, 8, 2]}, "leaves": {"2": 40000000009}, "measures": {"travel": 37.98989284038544, "finish": 11.364552544293405, "spread": 0.014596531711876108, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:16:14.313407Z", "travel_km": 83.7686882019043, "road_fuel_l": 83.7686882019043, "robustness": -0.08507007394416632}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 30000000009, 20000000009, 6], "4": [10000000009, 8, 2]}, "leaves": {"4": 30000000009}, "measures": {"travel": 35.63449501991272, "finish": 11.371802784738541, "spread": 1.632628195628912, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:20:12.400109Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 8, 40000000009, 30000000009], "2": [20000000009, 7, 3, 2], "4": [10000000009, 6]}, "leaves": {"2": 40000000009, "4": 30000000009}, "measures": {"travel": 40.21529287099838, "finish": 11.381912623581885, "spread": 0.026871961498696327, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:17:16.809693Z", "travel_km": 85.99408823251724, "road_fuel_l": 85.99408823251724, "robustness": -0.06076403395287666}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 8, 2], "4": [30000000009, 10000000009, 20000000009, 6]}, "leaves": {}, "measures": {"travel": 35.63449501991272, "finish": 11.399617792901994, "spread": 1.632628195628912, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:21:52.534138Z", "travel_km": 81.41329038143158, "road_fuel_l": 81.41329038143158, "robustness": -0.11079596269776604}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 8, 2], "4": [30000000009, 20000000009, 6, 10000000009]}, "leaves": {}, "measures": {"travel": 37.98989284038544, "finish": 11.51738768392563, "spread": 0.12266729534941555, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:25:24.519910Z", "travel_km": 83.7686882019043, "road_fuel_l": 83.7686882019043, "robustness": -0.08507007394416632}, {"routes": {"1": [9, 7, 3], "2": [40000000009, 10000000009, 30000000009, 20000000009], "4": [6, 8, 2]}, "leaves": {"4": 30000000009}, "measures": {"travel": 35.6344952583313, "finish": 11.536312049942017, "spread": 0.13604884288925914, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:26:32.647628Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 8, 2], "4": [10000000009, 6, 3, 7, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 56.052892565727234, "finish": 11.607143333711623, "spread": 0.1642857054531077, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 101.8316879272461, "road_fuel_l": 101.8316879272461, "robustness": 0.1122158016949586}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 8, 2], "4": [10000000009, 3, 7, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 56.05289286375046, "finish": 11.607143348612786, "spread": 0.1642856949163943, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046511Z", "travel_km": 101.83168822526932, "road_fuel_l": 101.83168822526932, "robustness": 0.11221580494999772}, {"routes": {"1": [30000000009, 20000000009, 6, 40000000009], "2": [9, 8, 3, 2], "4": [10000000009, 7]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 37.98999387025833, "finish": 11.739572675762178, "spread": 0.0040436298703343245, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:38:44.385880Z", "travel_km": 83.76878923177719, "road_fuel_l": 83.76878923177719, "robustness": -0.08506897048586792}, {"routes": {"1": [20000000009, 8, 6, 10000000009], "2": [40000000009, 7], "4": [9, 30000000009, 3, 2]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 40.2153941988945, "finish": 11.808058372297289, "spread": 0.0025490666860489824, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:42:50.934388Z", "travel_km": 85.99418956041336, "road_fuel_l": 85.99418956041336, "robustness": -0.06076292723953913}, {"routes": {"1": [7, 3], "2": [9, 40000000009, 20000000009], "4": [30000000009, 10000000009, 6, 8, 2]}, "leaves": {"1": 9, "2": 40000000009}, "measures": {"travel": 35.6344952583313, "finish": 11.829018476762775, "spread": 1.0355017853490125, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T08:16:24.180519Z", "travel_km": 81.41329061985016, "road_fuel_l": 81.41329061985016, "robustness": -0.11079596009373471}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 6, 2], "4": [8, 10000000009, 3, 7, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 60.6336909532547, "finish": 11.836183235206603, "spread": 0.0023300505877621217, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046576Z", "travel_km": 106.41248631477356, "road_fuel_l": 106.41248631477356, "robustness": 0.16224773629891853}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 6, 2], "4": [8, 7, 10000000009, 3, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 60.6336914896965, "finish": 11.836183262028694, "spread": 0.002330031621679538, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:44:44.046576Z", "travel_km": 106.41248685121536, "road_fuel_l": 106.41248685121536, "robustness": 0.1622477421579891}, {"routes": {"1": [9], "2": [40000000009, 20000000009, 7, 3, 2], "4": [10000000009, 8, 6, 30000000009]}, "leaves": {"4": 30000000009}, "measures": {"travel": 40.21529310941696, "finish": 12.058408463158608, "spread": 1.795078968489795, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T08:30:09.984470Z", "travel_km": 85.99408847093582, "road_fuel_l": 85.99408847093582, "robustness": -0.06076403134884534}, {"routes": {"1": [3], "2": [20000000009, 10000000009, 40000000009, 2], "4": [9, 7, 8, 6, 30000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 40.21529418230057, "finish": 12.252423367061615, "spread": 0.0011061430411309782, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T08:09:36.279930Z", "travel_km": 85.99408954381943, "road_fuel_l": 85.99408954381943, "robustness": -0.0607640196307041}, {"routes": {"1": [3], "2": [20000000009, 40000000009, 10000000009, 2], "4": [9, 8, 7, 6, 30000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 40.21529424190521, "finish": 12.252423370041846, "spread": 0.0011061409337893061, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T08:09:36.279930Z", "travel_km": 85.99408960342407, "road_fuel_l": 85.99408960342407, "robustness": -0.0607640189796963}, {"routes": {"1": [3], "2": [20000000009, 8, 40000000009, 2], "4": [9, 6, 7, 10000000009, 30000000009]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 43.683391869068146, "finish": 12.361297615108489, "spread": 0.030249525533395553, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T08:16:02.595662Z", "travel_km": 89.462187230587, "road_fuel_l": 89.462187230587, "robustness": -0.022885112508979177}, {"routes": {"1": [30000000009, 9, 3, 10000000009], "2": [2], "4": [40000000009, 20000000009, 6, 8, 7]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 57.165694653987885, "finish": 12.451607643303873, "spread": 0.0006075668966726131, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T08:21:27.711764Z", "travel_km": 102.94449001550674, "road_fuel_l": 102.94449001550674, "robustness": 0.12436993654153894}, {"routes": {"1": [], "2": [40000000009, 10000000009, 7, 8, 3, 2], "4": [9, 20000000009, 6, 30000000009]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 37.989893317222595, "finish": 13.204547690091134, "spread": 0.009867214763118049, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T09:06:38.295932Z", "travel_km": 83.76868867874146, "road_fuel_l": 83.76868867874146, "robustness": -0.08507006873610357}, {"routes": {"1": [], "2": [30000000009, 20000000009, 9, 40000000009], "4": [10000000009, 6, 7, 8, 3, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 35.6344957947731, "finish": 13.223472056107521, "spread": 0.056870507428128624, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T09:12:35.961004Z", "travel_km": 81.41329115629196, "road_fuel_l": 81.41329115629196, "robustness": -0.11079595423466404}, {"routes": {"1": [], "2": [10000000009, 30000000009, 20000000009, 9], "4": [40000000009, 6, 7, 8, 3, 2]}, "leaves": {"1": 9, "2": 40000000009, "4": 30000000009}, "measures": {"travel": 35.6344957947731, "finish": 13.251287064270974, "spread": 0.017534145645856997, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:10:55.826975Z", "travel_km": 81.41329115629196, "road_fuel_l": 81.41329115629196, "robustness": -0.11079595423466404}]', 17, 17, 91.55749070644379, '2027-07-15 07:15:00+00', '2026-12-23 18:16:36.286138+00');
INSERT INTO public.fronts VALUES (19, 3, 5, 'schedule', 'Combine 3 broke down (undone)', '[{"routes": {"1": [9, 7, 8], "2": [40000000009], "3": [3, 20000000009, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"3": 7}, "measures": {"travel": 66.19699329137802, "finish": 10.805634999275208, "spread": 2.4714695510554687, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 111.97578865289688, "road_fuel_l": 111.97578865289688, "robustness": 0.3753993582201762}, {"routes": {"1": [9, 8], "2": [20000000009, 3], "3": [30000000009, 7, 2], "4": [10000000009, 6, 40000000009]}, "leaves": {"3": 7, "4": 30000000009}, "measures": {"travel": 51.60219132900238, "finish": 10.805634999275208, "spread": 2.532168221020288, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 97.38098669052124, "road_fuel_l": 97.38098669052124, "robustness": 0.19613130845786086}, {"routes": {"1": [3, 9], "2": [10000000009, 30000000009, 40000000009], "3": [7, 20000000009, 2], "4": [8, 6]}, "leaves": {"1": 9, "4": 30000000009}, "measures": {"travel": 71.89059138298035, "finish": 10.805634999275208, "spread": 2.564966811132389, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 117.6693867444992, "road_fuel_l": 117.6693867444992, "robustness": 0.4453338615209561}, {"routes": {"1": [9, 7, 3], "2": [20000000009, 6], "3": [8, 2], "4": [10000000009, 30000000009, 40000000009]}, "leaves": {"3": 7, "4": 30000000009}, "measures": {"travel": 45.77859479188919, "finish": 10.805634999275208, "spread": 2.56552284174947, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55739015340805, "road_fuel_l": 91.55739015340805, "robustness": 0.12460003338457293}, {"routes": {"1": [9, 7, 8], "2": [20000000009, 6], "3": [3, 2], "4": [40000000009, 30000000009, 10000000009]}, "leaves": {"3": 7, "4": 30000000009}, "measures": {"travel": 45.778595209121704, "finish": 10.805634999275208, "spread": 2.5655228417494707, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55739057064056, "road_fuel_l": 91.55739057064056, "robustness": 0.12460003850944257}, {"routes": {"1": [9, 7, 8], "2": [20000000009, 40000000009], "3": [3, 2], "4": [6, 30000000009, 10000000009]}, "leaves": {"3": 7, "4": 30000000009}, "measures": {"travel": 48.13399302959442, "finish": 10.805634999275208, "spread": 2.5789043892893155, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 93.91278839111328, "road_fuel_l": 93.91278839111328, "robustness": 0.15353140563446943}, {"routes": {"1": [9, 6], "2": [20000000009, 3], "3": [7, 8, 2], "4": [30000000009, 10000000009, 40000000009]}, "leaves": {}, "measures": {"travel": 45.77869540452957, "finish": 10.805634999275208, "spread": 2.742299537046107, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749076604843, "road_fuel_l": 91.55749076604843, "robustness": 0.12460126921030512}, {"routes": {"1": [9, 8], "2": [10000000009, 20000000009], "3": [7, 3, 2], "4": [40000000009, 30000000009, 6]}, "leaves": {"4": 30000000009}, "measures": {"travel": 45.77869528532028, "finish": 10.805634999275208, "spread": 3.0157336558009478, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749064683914, "road_fuel_l": 91.55749064683914, "robustness": 0.12460126774605662}, {"routes": {"1": [9, 7, 8], "2": [20000000009, 40000000009], "3": [3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"3": 7}, "measures": {"travel": 45.778595209121704, "finish": 10.805634999275208, "spread": 3.035401836692084, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55739057064056, "road_fuel_l": 91.55739057064056, "robustness": 0.12460003850944257}, {"routes": {"1": [9, 8], "2": [20000000009, 40000000009], "3": [7, 3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {}, "measures": {"travel": 45.77869528532028, "finish": 10.805634999275208, "spread": 3.035401836692084, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 91.55749064683914, "road_fuel_l": 91.55749064683914, "robustness": 0.12460126774605662}]', 9, 9, 81.4132913351059, '2027-07-15 07:15:00+00', '2026-12-23 18:16:36.974881+00');
INSERT INTO public.fronts VALUES (20, 3, 5, 'schedule', 'Große Breite is too wet', '[{"routes": {"1": [30000000009, 9], "2": [6, 20000000009], "3": [7, 8, 10000000009, 40000000009], "4": [3, 2]}, "leaves": {}, "measures": {"travel": 52.71489107608795, "finish": 10.305634999275208, "spread": 1.4691779839013086, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368643760681, "road_fuel_l": 98.49368643760681, "robustness": 0.0757578188498238}, {"routes": {"1": [6, 9], "2": [20000000009], "3": [7, 8, 30000000009, 2], "4": [3, 40000000009, 10000000009]}, "leaves": {}, "measures": {"travel": 73.13328915834427, "finish": 10.305634999275208, "spread": 1.539991325420908, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208451986313, "road_fuel_l": 118.91208451986313, "robustness": 0.2987695892468014}, {"routes": {"1": [8, 9], "2": [3, 10000000009, 40000000009], "3": [7, 20000000009, 2], "4": [6, 30000000009]}, "leaves": {}, "measures": {"travel": 76.6013867855072, "finish": 10.305634999275208, "spread": 1.539991325420908, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 122.38018214702606, "road_fuel_l": 122.38018214702606, "robustness": 0.3366484957421778}, {"routes": {"1": [8, 20000000009], "2": [9, 2], "3": [7, 3, 40000000009, 10000000009], "4": [6, 30000000009]}, "leaves": {}, "measures": {"travel": 73.13328862190247, "finish": 10.305634999275208, "spread": 1.5962027627260211, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208398342133, "road_fuel_l": 118.91208398342133, "robustness": 0.29876958338773063}, {"routes": {"1": [8, 9], "2": [10000000009, 40000000009], "3": [7, 3, 20000000009, 2], "4": [6, 30000000009]}, "leaves": {}, "measures": {"travel": 73.13328862190247, "finish": 10.305634999275208, "spread": 1.7315606204554626, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208398342133, "road_fuel_l": 118.91208398342133, "robustness": 0.29876958338773063}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [7, 3, 20000000009, 2], "4": [6, 30000000009, 10000000009]}, "leaves": {}, "measures": {"travel": 73.13328862190247, "finish": 10.305634999275208, "spread": 2.1318501793177638, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208398342133, "road_fuel_l": 118.91208398342133, "robustness": 0.29876958338773063}]', 5, 5, 91.55749064683914, '2027-07-15 07:15:00+00', '2026-12-23 18:16:37.597854+00');
INSERT INTO public.fronts VALUES (21, 3, 5, 'schedule', 'Combine 2 was booked for a service', '[{"routes": {"1": [8, 9], "2": [20000000009], "3": [6, 10000000009, 40000000009], "4": [30000000009, 3, 2]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 61.19009095430374, "finish": 9.805634999275208, "spread": 1.5545648374108962, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208344697952, "road_fuel_l": 118.91208344697952, "robustness": -4.511247153615727e-09}, {"routes": {"1": [8, 9], "2": [3, 30000000009, 40000000009], "3": [20000000009, 2], "4": [10000000009, 6]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 81.60848903656006, "finish": 9.805634999275208, "spread": 1.6063956745810721, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 139.33048152923584, "road_fuel_l": 139.33048152923584, "robustness": 0.17171003031669385}, {"routes": {"1": [8, 6, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [10000000009, 30000000009]}, "leaves": {"4": 6}, "measures": {"travel": 61.190091371536255, "finish": 9.805634999275208, "spread": 1.6690590410739194, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208386421204, "road_fuel_l": 118.91208386421204, "robustness": -1.0024994168134072e-09}, {"routes": {"1": [6, 9], "2": [40000000009, 10000000009], "3": [3, 20000000009], "4": [30000000009, 8, 2]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 61.19009065628052, "finish": 9.805634999275208, "spread": 1.7315606204554626, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.9120831489563, "road_fuel_l": 118.9120831489563, "robustness": -7.017495584626943e-09}, {"routes": {"1": [8, 9], "2": [40000000009, 10000000009], "3": [3, 20000000009, 2], "4": [30000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 61.190091133117676, "finish": 9.805634999275208, "spread": 1.7315606204554626, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": -3.007498139417919e-09}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [6, 30000000009, 10000000009]}, "leaves": {}, "measures": {"travel": 61.190091490745544, "finish": 9.805634999275208, "spread": 2.1318501793177638, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208398342133, "road_fuel_l": 118.91208398342133, "robustness": 0.0}, {"routes": {"1": [6, 9], "2": [40000000009, 8, 2], "3": [3, 20000000009], "4": [30000000009, 10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 61.19009065628052, "finish": 9.845124100227357, "spread": 2.159773190383989, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T09:17:22.160764Z", "travel_km": 118.9120831489563, "road_fuel_l": 118.9120831489563, "robustness": -7.017495584626943e-09}]', 5, 5, 118.91208398342133, '2027-07-15 07:15:00+00', '2026-12-23 18:16:38.185228+00');
INSERT INTO public.fronts VALUES (22, 3, 5, 'schedule', 'Work went on', '[{"routes": {"1": [8, 9], "2": [40000000009, 3, 2], "3": [6, 30000000009, 20000000009], "4": [10000000009]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 61.19009095430374, "finish": 8.305634999275208, "spread": 0.38145335032747435, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 118.91208344697952, "road_fuel_l": 118.91208344697952, "robustness": -4.511247153615727e-09}, {"routes": {"1": [9], "2": [40000000009, 20000000009], "3": [3, 2], "4": [8, 30000000009, 6, 10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 45.352490961551666, "finish": 8.305634999275208, "spread": 0.39142726294297747, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 103.07448345422745, "road_fuel_l": 103.07448345422745, "robustness": -0.13318747766124384}, {"routes": {"1": [8, 20000000009, 40000000009], "2": [9], "3": [3, 2], "4": [10000000009, 30000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169305086136, "finish": 8.305634999275208, "spread": 0.3985724476738228, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368554353714, "road_fuel_l": 98.49368554353714, "robustness": -0.17171003783543903}, {"routes": {"1": [8, 30000000009, 9], "2": [40000000009], "3": [3, 2], "4": [6, 20000000009, 10000000009]}, "leaves": {}, "measures": {"travel": 40.77169340848923, "finish": 8.305634999275208, "spread": 0.4575840457296725, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368590116501, "road_fuel_l": 98.49368590116501, "robustness": -0.171710034827941}, {"routes": {"1": [8, 3, 9], "2": [40000000009], "3": [20000000009, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 77.02769112586975, "finish": 8.305634999275208, "spread": 0.49246161343827033, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 134.74968361854553, "road_fuel_l": 134.74968361854553, "robustness": 0.13318747014249843}, {"routes": {"1": [8, 10000000009, 9], "2": [40000000009, 20000000009], "3": [3, 2], "4": [30000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169305086136, "finish": 8.305634999275208, "spread": 0.7104878939858896, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368554353714, "road_fuel_l": 98.49368554353714, "robustness": -0.17171003783543903}, {"routes": {"1": [8, 9], "2": [40000000009, 20000000009], "3": [3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169305086136, "finish": 8.305634999275208, "spread": 0.7373047978358046, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368554353714, "road_fuel_l": 98.49368554353714, "robustness": -0.17171003783543903}, {"routes": {"1": [20000000009], "2": [8, 40000000009, 6, 30000000009], "3": [3, 2], "4": [10000000009, 9]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 47.707888543605804, "finish": 8.321418121614457, "spread": 0.36945750166024866, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.42988103628159, "road_fuel_l": 105.42988103628159, "robustness": -0.11337958679640514}, {"routes": {"1": [20000000009, 10000000009], "2": [40000000009, 8, 2], "3": [3], "4": [30000000009, 9, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 40.771692872047424, "finish": 8.325063419499397, "spread": 0.7176366169446687, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 98.4936853647232, "road_fuel_l": 98.4936853647232, "robustness": -0.17171003933918816}, {"routes": {"1": [6, 10000000009, 8, 30000000009], "2": [3, 40000000009], "3": [20000000009, 2], "4": [9]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 86.18928694725037, "finish": 8.345983192481993, "spread": 0.3520873734694853, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 143.91127943992615, "road_fuel_l": 143.91127943992615, "robustness": 0.21023259049088905}, {"routes": {"1": [40000000009, 9], "2": [6, 10000000009, 8, 30000000009], "3": [3, 2], "4": [20000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 47.707888543605804, "finish": 8.349233129777907, "spread": 0.34978932076911345, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 105.42988103628159, "road_fuel_l": 105.42988103628159, "robustness": -0.11337958679640514}, {"routes": {"1": [30000000009, 9], "2": [20000000009, 40000000009], "3": [3, 8, 6, 10000000009], "4": [2]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 58.83469331264496, "finish": 8.373248957176209, "spread": 0.33280756635996955, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.55668580532074, "road_fuel_l": 116.55668580532074, "robustness": -0.019807895877335557}, {"routes": {"1": [9], "2": [40000000009, 2], "3": [3, 8, 6, 10000000009], "4": [20000000009, 30000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 61.190091133117676, "finish": 8.373248957176209, "spread": 0.33280756635996955, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": -3.007498139417919e-09}, {"routes": {"1": [8, 30000000009, 10000000009], "2": [20000000009, 40000000009], "3": [2], "4": [3, 6, 9]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 58.834693133831024, "finish": 8.397464014668465, "spread": 0.3156849350003731, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.5566856265068, "road_fuel_l": 116.5566856265068, "robustness": -0.01980789738108457}, {"routes": {"1": [3, 8, 9], "2": [20000000009, 40000000009], "3": [2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.609292805194855, "finish": 8.397464026589393, "spread": 0.3156849265710033, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 114.33128529787064, "road_fuel_l": 114.33128529787064, "robustness": -0.038522566690441185}, {"routes": {"1": [3, 8, 9], "2": [40000000009], "3": [20000000009, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 77.02769088745117, "finish": 8.397464026589393, "spread": 0.3156849265710033, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 134.74968338012695, "road_fuel_l": 134.74968338012695, "robustness": 0.13318746813749982}, {"routes": {"1": [3], "2": [10000000009, 20000000009], "3": [6, 9, 40000000009], "4": [30000000009, 8, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.6092928647995, "finish": 8.401618290104867, "spread": 0.3127474186683763, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 114.33128535747528, "road_fuel_l": 114.33128535747528, "robustness": -0.038522566189191476}, {"routes": {"1": [8, 9], "2": [40000000009, 2], "3": [3, 30000000009, 20000000009], "4": [10000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 61.190091133117676, "finish": 8.426533481636048, "spread": 0.29512971778211644, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": -3.007498139417919e-09}, {"routes": {"1": [8, 6, 40000000009, 10000000009], "2": [20000000009], "3": [3, 2], "4": [30000000009, 9]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169328927994, "finish": 8.433038231887817, "spread": 0.2905301647691652, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368578195572, "road_fuel_l": 98.49368578195572, "robustness": -0.1717100358304403}, {"routes": {"1": [8, 10000000009], "2": [40000000009, 20000000009], "3": [3, 2], "4": [30000000009, 6, 9]}, "leaves": {"4": 6}, "measures": {"travel": 43.127090871334076, "finish": 8.442833310523033, "spread": 0.28360399824394844, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.84908336400986, "road_fuel_l": 100.84908336400986, "robustness": -0.15190214496560173}, {"routes": {"1": [10000000009, 30000000009, 6], "2": [20000000009, 40000000009], "3": [2], "4": [3, 8, 9]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 58.834692895412445, "finish": 8.453099025864601, "spread": 0.2763450413121957, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.55668538808823, "road_fuel_l": 116.55668538808823, "robustness": -0.019807899386083294}, {"routes": {"1": [6, 3, 9], "2": [40000000009, 30000000009, 10000000009], "3": [20000000009], "4": [8, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 76.89769315719604, "finish": 8.453099031825067, "spread": 0.2763450370975099, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 134.61968564987183, "road_fuel_l": 134.61968564987183, "robustness": 0.13209424257202018}, {"routes": {"1": [6, 3, 9], "2": [40000000009, 8, 2], "3": [20000000009], "4": [30000000009, 10000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 79.25309073925018, "finish": 8.453099031825067, "spread": 0.2763450370975099, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 136.97508323192596, "road_fuel_l": 136.97508323192596, "robustness": 0.15190213343685888}, {"routes": {"1": [6, 3, 9], "2": [40000000009, 8], "3": [20000000009, 2], "4": [30000000009, 10000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 79.2530916929245, "finish": 8.453099031825067, "spread": 0.2763450370975099, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 136.97508418560028, "road_fuel_l": 136.97508418560028, "robustness": 0.151902141456854}, {"routes": {"1": [10000000009, 30000000009, 6], "2": [40000000009, 20000000009], "3": [2], "4": [8, 3, 9]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 58.834693133831024, "finish": 8.453099037785531, "spread": 0.2763450328828253, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.5566856265068, "road_fuel_l": 116.5566856265068, "robustness": -0.01980789738108457}, {"routes": {"1": [3], "2": [20000000009, 2], "3": [8, 40000000009, 9], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.60929334163666, "finish": 8.457253301301003, "spread": 0.2734075249801983, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128583431244, "road_fuel_l": 114.33128583431244, "robustness": -0.03852256217919403}, {"routes": {"1": [6, 40000000009, 20000000009], "2": [9, 8], "3": [3, 2], "4": [30000000009, 10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 40.77169352769852, "finish": 8.474608358898163, "spread": 0.2611356460653639, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.4936860203743, "road_fuel_l": 98.4936860203743, "robustness": -0.1717100338254416}, {"routes": {"1": [3], "2": [9, 2], "3": [8, 6, 30000000009, 40000000009], "4": [20000000009, 10000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.60929358005524, "finish": 8.485068294563293, "spread": 0.25373935462577524, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128607273102, "road_fuel_l": 114.33128607273102, "robustness": -0.03852256017419531}, {"routes": {"1": [3], "2": [40000000009, 2], "3": [8, 9, 10000000009], "4": [6, 30000000009, 20000000009]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 56.609293699264526, "finish": 8.485068309464456, "spread": 0.2537393440890625, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128619194031, "road_fuel_l": 114.33128619194031, "robustness": -0.03852255917169589}, {"routes": {"1": [9, 30000000009], "2": [20000000009], "3": [3, 2], "4": [6, 8, 40000000009, 10000000009]}, "leaves": {"1": 8}, "measures": {"travel": 42.99709349870682, "finish": 8.48867323712349, "spread": 0.25119027529567245, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.7190859913826, "road_fuel_l": 100.7190859913826, "robustness": -0.15299536752358311}, {"routes": {"1": [6, 10000000009, 20000000009], "2": [40000000009, 8, 2], "3": [3], "4": [9, 30000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 40.771693110466, "finish": 8.502423367061615, "spread": 0.24146746517422743, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 98.49368560314178, "road_fuel_l": 98.49368560314178, "robustness": -0.17171003733418944}, {"routes": {"1": [8, 9], "2": [6, 10000000009, 20000000009], "3": [3, 2], "4": [30000000009, 40000000009]}, "leaves": {"4": 6}, "measures": {"travel": 43.127090871334076, "finish": 8.50567330435753, "spread": 0.23916941247385554, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.84908336400986, "road_fuel_l": 100.84908336400986, "robustness": -0.15190214496560173}, {"routes": {"1": [8], "2": [20000000009, 2], "3": [3, 9, 40000000009], "4": [30000000009, 10000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 56.609293699264526, "finish": 8.523698342003824, "spread": 0.22642378612301836, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128619194031, "road_fuel_l": 114.33128619194031, "robustness": -0.03852255917169589}, {"routes": {"1": [10000000009, 9], "2": [6, 3, 8, 30000000009], "3": [2], "4": [40000000009, 20000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 61.19009071588516, "finish": 8.539798961658477, "spread": 0.21503892878390743, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208320856094, "road_fuel_l": 118.91208320856094, "robustness": -6.516245876220239e-09}, {"routes": {"1": [9], "2": [6, 8, 3, 30000000009], "3": [20000000009, 2], "4": [40000000009, 10000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 81.60848903656006, "finish": 8.539798973579407, "spread": 0.21503892035453695, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 139.33048152923584, "road_fuel_l": 139.33048152923584, "robustness": 0.17171003031669385}, {"routes": {"1": [8, 40000000009, 6, 10000000009], "2": [20000000009], "3": [3, 2], "4": [9, 30000000009]}, "leaves": {"4": 6}, "measures": {"travel": 43.127090871334076, "finish": 8.550808110990525, "spread": 0.20725428463612117, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.84908336400986, "road_fuel_l": 100.84908336400986, "robustness": -0.15190214496560173}, {"routes": {"1": [], "2": [40000000009, 8, 2], "3": [3, 10000000009, 9], "4": [6, 20000000009, 30000000009]}, "leaves": {"1": 8}, "measures": {"travel": 56.60929334163666, "finish": 8.551513350167275, "spread": 0.20675560523188255, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128583431244, "road_fuel_l": 114.33128583431244, "robustness": -0.03852256217919403}, {"routes": {"1": [8], "2": [40000000009, 2], "3": [3, 10000000009, 9], "4": [6, 20000000009, 30000000009]}, "leaves": {}, "measures": {"travel": 56.609294056892395, "finish": 8.551513350167275, "spread": 0.20675560523188255, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 114.33128654956818, "road_fuel_l": 114.33128654956818, "robustness": -0.03852255616419775}, {"routes": {"1": [8, 9], "2": [40000000009, 20000000009], "3": [3, 6, 10000000009, 30000000009], "4": [2]}, "leaves": {"4": 6}, "measures": {"travel": 58.83469331264496, "finish": 8.579328331508636, "spread": 0.1870874433068287, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.55668580532074, "road_fuel_l": 116.55668580532074, "robustness": -0.019807895877335557}, {"routes": {"1": [9, 10000000009], "2": [40000000009], "3": [20000000009, 2], "4": [8, 6, 3, 30000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 81.47849154472351, "finish": 8.5921840355587, "spread": 0.1779970877961007, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 139.2004840373993, "road_fuel_l": 139.2004840373993, "robustness": 0.17061680675621305}, {"routes": {"1": [9, 10000000009], "2": [20000000009], "3": [6, 8, 30000000009, 40000000009], "4": [3, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 61.060093224048615, "finish": 8.596338299074173, "spread": 0.17505957989347437, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.7820857167244, "road_fuel_l": 118.7820857167244, "robustness": -0.0010932300767266812}, {"routes": {"1": [3, 30000000009, 9], "2": [10000000009, 40000000009], "3": [20000000009, 2], "4": [6, 8]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 74.67229413986206, "finish": 8.60354341284275, "spread": 0.1699647950884926, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 132.39428663253784, "road_fuel_l": 132.39428663253784, "robustness": 0.11337958429015682}, {"routes": {"1": [30000000009, 9, 6], "2": [40000000009], "3": [3, 2], "4": [8, 10000000009, 20000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 42.99709314107895, "finish": 8.61369337753296, "spread": 0.16278768622724196, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.71908563375473, "road_fuel_l": 100.71908563375473, "robustness": -0.15299537053108125}, {"routes": {"1": [3], "2": [9, 2], "3": [6, 8, 30000000009, 10000000009], "4": [20000000009, 40000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 58.83469367027283, "finish": 8.624153307237624, "spread": 0.15539139900233917, "moved": 9.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 116.55668616294861, "road_fuel_l": 116.55668616294861, "robustness": -0.019807892869837418}, {"routes": {"1": [9], "2": [8, 40000000009, 20000000009], "3": [3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 45.35249072313309, "finish": 8.644763311901093, "spread": 0.14081792494451376, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T09:03:03.072170Z", "travel_km": 103.07448321580887, "road_fuel_l": 103.07448321580887, "robustness": -0.13318747966624256}, {"routes": {"1": [9], "2": [3, 6, 8, 30000000009], "3": [20000000009, 2], "4": [40000000009, 10000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 83.83388912677765, "finish": 8.651068978090287, "spread": 0.13635914562223606, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:03:25.772569Z", "travel_km": 141.55588161945343, "road_fuel_l": 141.55588161945343, "robustness": 0.19042469762105174}, {"routes": {"1": [8, 20000000009, 6], "2": [10000000009, 40000000009], "3": [2], "4": [3, 30000000009, 9]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 58.834693133831024, "finish": 8.659178412117958, "spread": 0.13062490982968444, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 116.5566856265068, "road_fuel_l": 116.5566856265068, "robustness": -0.01980789738108457}, {"routes": {"1": [8, 9], "2": [20000000009], "3": [3, 40000000009, 6, 30000000009], "4": [10000000009, 2]}, "leaves": {"4": 6}, "measures": {"travel": 63.54548895359039, "finish": 8.66928321436882, "spread": 0.12347973563555126, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 121.26748144626617, "road_fuel_l": 121.26748144626617, "robustness": 0.01980788986233928}, {"routes": {"1": [9], "2": [8, 20000000009, 10000000009], "3": [3, 2], "4": [40000000009, 30000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 45.35249072313309, "finish": 8.672578320064545, "spread": 0.1211497440533773, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:04:43.206200Z", "travel_km": 103.07448321580887, "road_fuel_l": 103.07448321580887, "robustness": -0.13318747966624256}, {"routes": {"1": [8, 40000000009, 30000000009, 10000000009], "2": [20000000009], "3": [3, 2], "4": [9, 6]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169305086136, "finish": 8.69475261741638, "spread": 0.10547014802784767, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 98.49368554353714, "road_fuel_l": 98.49368554353714, "robustness": -0.17171003783543903}, {"routes": {"1": [9, 10000000009], "2": [20000000009], "3": [6, 30000000009, 8, 40000000009], "4": [3, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 63.41549080610275, "finish": 8.714108178176879, "spread": 0.09178369976043094, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 121.13748329877853, "road_fuel_l": 121.13748329877853, "robustness": 0.018714660788111903}, {"routes": {"1": [9], "2": [20000000009], "3": [6, 30000000009, 8, 40000000009], "4": [10000000009, 3, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 65.77088862657547, "finish": 8.714108178176879, "spread": 0.09178369976043094, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 123.49288111925125, "road_fuel_l": 123.49288111925125, "robustness": 0.03852255365794943}, {"routes": {"1": [8], "2": [3, 30000000009, 9], "3": [20000000009, 2], "4": [40000000009, 10000000009, 6]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 77.02769160270691, "finish": 8.718063366570473, "spread": 0.08898695922645061, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:07:26.952367Z", "travel_km": 134.7496840953827, "road_fuel_l": 134.7496840953827, "robustness": 0.1331874741524961}, {"routes": {"1": [30000000009, 9], "2": [20000000009], "3": [3, 2], "4": [8, 6, 40000000009, 10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 42.99709337949753, "finish": 8.738673231163025, "spread": 0.07441358421372019, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 100.71908587217331, "road_fuel_l": 100.71908587217331, "robustness": -0.15299536852608253}, {"routes": {"1": [8, 3], "2": [9, 20000000009], "3": [2], "4": [6, 30000000009, 10000000009, 40000000009]}, "leaves": {"3": 3}, "measures": {"travel": 36.19089585542679, "finish": 8.76617850080967, "spread": 0.054964421528213535, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:10:20.166851Z", "travel_km": 93.91288834810257, "road_fuel_l": 93.91288834810257, "robustness": -0.21023259199463806}, {"routes": {"1": [8], "2": [9, 20000000009], "3": [3, 2], "4": [6, 10000000009, 40000000009, 30000000009]}, "leaves": {}, "measures": {"travel": 36.19089597463608, "finish": 8.76617850080967, "spread": 0.054964421528213535, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T09:10:20.166851Z", "travel_km": 93.91288846731186, "road_fuel_l": 93.91288846731186, "robustness": -0.21023259099213876}, {"routes": {"1": [20000000009], "2": [40000000009, 10000000009], "3": [8, 3, 9], "4": [30000000009, 6, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 77.02769088745117, "finish": 8.79340403236866, "spread": 0.0357130635414432, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 134.74968338012695, "road_fuel_l": 134.74968338012695, "robustness": 0.13318746813749982}, {"routes": {"1": [20000000009, 9], "2": [6, 8, 40000000009, 10000000009], "3": [2], "4": [30000000009, 3]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 45.352491319179535, "finish": 8.797558173694611, "spread": 0.03277564203985555, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:12:13.133673Z", "travel_km": 103.07448381185532, "road_fuel_l": 103.07448381185532, "robustness": -0.1331874746537457}, {"routes": {"1": [9], "2": [6, 8, 40000000009, 10000000009], "3": [20000000009, 2], "4": [30000000009, 3]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 65.77088940143585, "finish": 8.797558173694611, "spread": 0.03277564203985555, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:12:13.133673Z", "travel_km": 123.49288189411163, "road_fuel_l": 123.49288189411163, "robustness": 0.0385225601741952}, {"routes": {"1": [3, 6, 20000000009], "2": [40000000009, 9], "3": [2], "4": [30000000009, 10000000009, 8]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.60929328203201, "finish": 8.81075907804489, "spread": 0.023441193055977968, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 114.3312857747078, "road_fuel_l": 114.3312857747078, "robustness": -0.03852256268044374}, {"routes": {"1": [10000000009, 9], "2": [40000000009, 20000000009], "3": [8, 3, 6, 30000000009], "4": [2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 74.67229306697845, "finish": 8.821219013710023, "spread": 0.016044901616388083, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 132.39428555965424, "road_fuel_l": 132.39428555965424, "robustness": 0.11337957526766229}, {"routes": {"1": [30000000009, 9], "2": [40000000009], "3": [20000000009, 2], "4": [6, 3, 8, 10000000009]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 79.25309133529663, "finish": 8.824823956270217, "spread": 0.013495822286286558, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 136.9750838279724, "road_fuel_l": 136.9750838279724, "robustness": 0.15190213844935574}, {"routes": {"1": [8], "2": [40000000009, 30000000009, 2], "3": [6, 3, 9], "4": [20000000009, 10000000009]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 74.67229378223419, "finish": 8.849039025683403, "spread": 0.0036268175026803453, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 132.39428627490997, "road_fuel_l": 132.39428627490997, "robustness": 0.11337958128265857}, {"routes": {"1": [30000000009, 8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [10000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 65.7708888053894, "finish": 8.855934189338685, "spread": 0.5547046187988194, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 123.49288129806519, "road_fuel_l": 123.49288129806519, "robustness": 0.038522555161698335}, {"routes": {"1": [8, 9], "2": [], "3": [3, 20000000009, 2], "4": [6, 40000000009, 30000000009, 10000000009]}, "leaves": {}, "measures": {"travel": 61.190091490745544, "finish": 8.855934189338685, "spread": 0.5732702159501818, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 118.91208398342133, "road_fuel_l": 118.91208398342133, "robustness": 0.0}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [30000000009, 6, 10000000009]}, "leaves": {"4": 6}, "measures": {"travel": 63.54548895359039, "finish": 8.855934189338685, "spread": 1.335396482635753, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 121.26748144626617, "road_fuel_l": 121.26748144626617, "robustness": 0.01980788986233928}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 61.190091133117676, "finish": 8.855934189338685, "spread": 1.9716081290231, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": -3.007498139417919e-09}, {"routes": {"1": [3, 8, 20000000009], "2": [40000000009, 9], "3": [2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.609292805194855, "finish": 8.866394089241027, "spread": 0.015898700632199378, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:16:20.942969Z", "travel_km": 114.33128529787064, "road_fuel_l": 114.33128529787064, "robustness": -0.038522566690441185}, {"routes": {"1": [6, 30000000009, 40000000009, 10000000009], "2": [20000000009, 9], "3": [3], "4": [8, 2]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 38.416295528411865, "finish": 8.889117606220246, "spread": 0.031966653580613125, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T09:10:20.166851Z", "travel_km": 96.13828802108765, "road_fuel_l": 96.13828802108765, "robustness": -0.19151792819902802}, {"routes": {"1": [6, 30000000009, 40000000009, 10000000009], "2": [20000000009, 9], "3": [3, 2], "4": [8]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 38.41629594564438, "finish": 8.889117606220246, "spread": 0.031966653580613125, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T09:10:20.166851Z", "travel_km": 96.13828843832016, "road_fuel_l": 96.13828843832016, "robustness": -0.19151792469028028}, {"routes": {"1": [8], "2": [10000000009, 40000000009], "3": [3, 9, 2], "4": [30000000009, 6, 20000000009]}, "leaves": {"4": 6}, "measures": {"travel": 58.964691519737244, "finish": 8.911763373174667, "spread": 0.009557032812892396, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T07:19:52.928859Z", "travel_km": 116.68668401241302, "road_fuel_l": 116.68668401241302, "robustness": -0.018714666301858474}, {"routes": {"1": [8, 9], "2": [10000000009, 40000000009], "3": [3, 2], "4": [30000000009, 6, 20000000009]}, "leaves": {"4": 6}, "measures": {"travel": 43.127090871334076, "finish": 8.911763373174667, "spread": 0.04797962895925421, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:19:04.272391Z", "travel_km": 100.84908336400986, "road_fuel_l": 100.84908336400986, "robustness": -0.15190214496560173}, {"routes": {"1": [9], "2": [3], "3": [8, 10000000009, 20000000009], "4": [6, 40000000009, 30000000009, 2]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 61.190091609954834, "finish": 8.953998372116088, "spread": 0.0022980569150577532, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:21:48.018183Z", "travel_km": 118.91208410263062, "road_fuel_l": 118.91208410263062, "robustness": 1.0024994168134072e-09}, {"routes": {"1": [], "2": [9, 6, 3], "3": [8, 10000000009, 20000000009], "4": [40000000009, 30000000009, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.609293818473816, "finish": 8.953998372116088, "spread": 0.005734176786963446, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T09:21:07.124725Z", "travel_km": 114.3312863111496, "road_fuel_l": 114.3312863111496, "robustness": -0.038522558169196475}, {"routes": {"1": [40000000009, 9, 6], "2": [30000000009], "3": [8, 20000000009, 10000000009], "4": [3, 2]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 58.834692895412445, "finish": 8.95399837211609, "spread": 0.0027966604549679013, "moved": 7.0, "late": 0.0}, "finish": "2027-07-15T07:21:36.318387Z", "travel_km": 116.55668538808823, "road_fuel_l": 116.55668538808823, "robustness": -0.019807899386083294}, {"routes": {"1": [9, 10000000009, 6], "2": [8, 3, 20000000009], "3": [2], "4": [30000000009, 40000000009]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 61.19009071588516, "finish": 8.98091404296875, "spread": 0.0021607329439333124, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T09:23:13.214803Z", "travel_km": 118.91208320856094, "road_fuel_l": 118.91208320856094, "robustness": -6.516245876220239e-09}, {"routes": {"1": [], "2": [10000000009, 20000000009], "3": [3, 30000000009, 8, 2], "4": [40000000009, 6, 9]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 58.964690804481506, "finish": 9.008928233542441, "spread": 0.00014086009171349986, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T07:24:54.065888Z", "travel_km": 116.68668329715729, "road_fuel_l": 116.68668329715729, "robustness": -0.018714672316854752}, {"routes": {"1": [9, 6, 40000000009], "2": [20000000009], "3": [3, 30000000009, 8, 2], "4": [10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 63.545488238334656, "finish": 9.008928233542441, "spread": 0.00014086009171349986, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:24:54.065888Z", "travel_km": 121.26748073101044, "road_fuel_l": 121.26748073101044, "robustness": 0.019807883847343}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [20000000009, 2], "4": [6, 3, 10000000009, 30000000009]}, "leaves": {"3": 3}, "measures": {"travel": 79.25309157371521, "finish": 9.030903342523574, "spread": 0.1322243091962241, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:26:13.176281Z", "travel_km": 136.975084066391, "road_fuel_l": 136.975084066391, "robustness": 0.15190214045435457}, {"routes": {"1": [40000000009, 30000000009], "2": [9, 6, 10000000009], "3": [2], "4": [3, 20000000009, 8]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 61.19009119272232, "finish": 9.036743241705894, "spread": 0.00013731975643858476, "moved": 8.0, "late": 0.0}, "finish": "2027-07-15T09:26:34.199918Z", "travel_km": 118.9120836853981, "road_fuel_l": 118.9120836853981, "robustness": -2.5062484310112154e-09}, {"routes": {"1": [3, 30000000009, 20000000009], "2": [40000000009, 9, 8], "3": [2], "4": [10000000009, 6]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 56.60929328203201, "finish": 9.072473475494384, "spread": 0.007891430508551683, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:28:02.652154Z", "travel_km": 114.3312857747078, "road_fuel_l": 114.3312857747078, "robustness": -0.03852256268044374}, {"routes": {"1": [40000000009, 9, 30000000009], "2": [20000000009], "3": [3], "4": [8, 6, 10000000009, 2]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 42.99709391593933, "finish": 9.1528727399683, "spread": 0.008922833545182866, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:33:32.266112Z", "travel_km": 100.71908640861511, "road_fuel_l": 100.71908640861511, "robustness": -0.15299536401483527}, {"routes": {"1": [20000000009], "2": [40000000009, 30000000009, 9], "3": [3], "4": [8, 10000000009, 6, 2]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 42.99709367752075, "finish": 9.1528727399683, "spread": 0.008922841974552067, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:33:32.266112Z", "travel_km": 100.71908617019653, "road_fuel_l": 100.71908617019653, "robustness": -0.1529953660198341}, {"routes": {"1": [9, 8, 40000000009], "2": [], "3": [3, 20000000009, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 65.7708888053894, "finish": 9.175833249249457, "spread": 0.15441505993651936, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 123.49288129806519, "road_fuel_l": 123.49288129806519, "robustness": 0.038522555161698335}, {"routes": {"1": [10000000009, 8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [30000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 65.7708888053894, "finish": 9.20364825741291, "spread": 0.1347468790453829, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 123.49288129806519, "road_fuel_l": 123.49288129806519, "robustness": 0.038522555161698335}, {"routes": {"1": [9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [30000000009, 8, 6, 10000000009]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 65.77088904380798, "finish": 9.231463250675201, "spread": 0.1150787086909586, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:48:01.077084Z", "travel_km": 123.49288153648376, "road_fuel_l": 123.49288153648376, "robustness": 0.03852255716669717}, {"routes": {"1": [8, 20000000009, 9], "2": [40000000009], "3": [3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"4": 6}, "measures": {"travel": 40.77169305086136, "finish": 9.245218384423257, "spread": 0.28376792863376893, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:39:04.710432Z", "travel_km": 98.49368554353714, "road_fuel_l": 98.49368554353714, "robustness": -0.17171003783543903}, {"routes": {"1": [8, 3], "2": [20000000009, 40000000009, 6], "3": [2], "4": [30000000009, 9, 10000000009]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 36.19089549779892, "finish": 9.36008840517044, "spread": 0.168493371744612, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:49:30.228342Z", "travel_km": 93.9128879904747, "road_fuel_l": 93.9128879904747, "robustness": -0.2102325950021362}, {"routes": {"1": [8], "2": [40000000009, 20000000009, 6], "3": [3, 2], "4": [10000000009, 30000000009, 9]}, "leaves": {"4": 6}, "measures": {"travel": 36.19089561700821, "finish": 9.36008840517044, "spread": 0.168493371744612, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T09:49:30.228342Z", "travel_km": 93.91288810968399, "road_fuel_l": 93.91288810968399, "robustness": -0.2102325939996369}, {"routes": {"1": [3], "2": [20000000009, 10000000009, 8], "3": [2], "4": [6, 40000000009, 30000000009, 9]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 36.19089609384537, "finish": 9.520642613110542, "spread": 0.026456941258874697, "moved": 6.0, "late": 0.0}, "finish": "2027-07-15T09:57:50.934409Z", "travel_km": 93.91288858652115, "road_fuel_l": 93.91288858652115, "robustness": -0.21023258998963934}, {"routes": {"1": [], "2": [20000000009, 10000000009, 8], "3": [3, 2], "4": [6, 40000000009, 30000000009, 9]}, "leaves": {"1": 8}, "measures": {"travel": 36.19089621305466, "finish": 9.520642613110542, "spread": 0.026456941258874697, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T09:57:50.934409Z", "travel_km": 93.91288870573044, "road_fuel_l": 93.91288870573044, "robustness": -0.21023258898714003}, {"routes": {"1": [], "2": [20000000009, 40000000009, 8], "3": [3, 2], "4": [6, 30000000009, 9, 10000000009]}, "leaves": {"1": 8}, "measures": {"travel": 36.19089621305466, "finish": 9.548457621273995, "spread": 0.01287942052339819, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T09:56:10.800380Z", "travel_km": 93.91288870573044, "road_fuel_l": 93.91288870573044, "robustness": -0.21023258898714003}, {"routes": {"1": [8], "2": [40000000009], "3": [3, 20000000009, 2], "4": [6, 30000000009, 9, 10000000009]}, "leaves": {}, "measures": {"travel": 56.609294056892395, "finish": 9.548457621273995, "spread": 0.10907016035740993, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:57:16.371684Z", "travel_km": 114.33128654956818, "road_fuel_l": 114.33128654956818, "robustness": -0.03852255616419775}, {"routes": {"1": [8], "2": [20000000009, 40000000009], "3": [3, 2], "4": [6, 30000000009, 10000000009, 9]}, "leaves": {}, "measures": {"travel": 36.19089597463608, "finish": 9.548457621273995, "spread": 0.4981904493327592, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:57:16.371684Z", "travel_km": 93.91288846731186, "road_fuel_l": 93.91288846731186, "robustness": -0.21023259099213876}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [20000000009, 3, 2], "4": [30000000009, 6, 10000000009]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 63.54548877477646, "finish": 9.595474232811927, "spread": 1.858330262334677, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T08:32:23.421241Z", "travel_km": 121.26748126745224, "road_fuel_l": 121.26748126745224, "robustness": 0.019807888358590153}, {"routes": {"1": [8, 9], "2": [40000000009], "3": [20000000009, 3, 2], "4": [30000000009, 10000000009, 6]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 61.19009095430374, "finish": 9.595474232811927, "spread": 3.043904247992036, "moved": 0.0, "late": 0.0}, "finish": "2027-07-15T08:32:23.421241Z", "travel_km": 118.91208344697952, "road_fuel_l": 118.91208344697952, "robustness": -4.511247153615727e-09}, {"routes": {"1": [9], "2": [30000000009, 20000000009, 40000000009], "3": [2], "4": [10000000009, 6, 8, 3]}, "leaves": {"1": 8, "3": 3, "4": 6}, "measures": {"travel": 40.77169340848923, "finish": 9.621802802619936, "spread": 0.0010225856933833261, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T10:01:40.414337Z", "travel_km": 98.49368590116501, "road_fuel_l": 98.49368590116501, "robustness": -0.171710034827941}, {"routes": {"1": [8], "2": [40000000009, 6], "3": [9, 3, 2], "4": [30000000009, 20000000009, 10000000009]}, "leaves": {"3": 3, "4": 6}, "measures": {"travel": 56.60929352045059, "finish": 9.649617810783386, "spread": 0.01074893615010453, "moved": 3.0, "late": 0.0}, "finish": "2027-07-15T08:04:15.273015Z", "travel_km": 114.33128601312637, "road_fuel_l": 114.33128601312637, "robustness": -0.038522560675444906}, {"routes": {"1": [8, 30000000009, 20000000009, 10000000009], "2": [40000000009, 9, 2], "3": [3], "4": [6]}, "leaves": {}, "measures": {"travel": 38.41629612445831, "finish": 10.128657694396974, "spread": 0.005734151498855847, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T10:31:35.898414Z", "travel_km": 96.1382886171341, "road_fuel_l": 96.1382886171341, "robustness": -0.19151792318653116}, {"routes": {"1": [], "2": [40000000009, 20000000009, 10000000009], "3": [3, 2], "4": [9, 8, 30000000009, 6]}, "leaves": {"1": 8, "4": 6}, "measures": {"travel": 40.77169328927994, "finish": 10.215712733802796, "spread": 0.008340653691443739, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T10:37:18.490089Z", "travel_km": 98.49368578195572, "road_fuel_l": 98.49368578195572, "robustness": -0.1717100358304403}]', 6, 6, 118.91208398342133, '2027-07-15 07:15:00+00', '2026-12-23 18:16:38.960139+00');
INSERT INTO public.fronts VALUES (23, 3, 5, 'schedule', 'The working hours changed', '[{"routes": {"1": [30000000009, 10000000009], "2": [3, 9], "3": [6, 20000000009], "4": [40000000009, 8, 2]}, "leaves": {"1": 8, "3": 3}, "measures": {"travel": 81.60848832130432, "finish": 9.305634999275208, "spread": 2.0834518626786322, "moved": 9.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 139.3304808139801, "road_fuel_l": 139.3304808139801, "robustness": 0.41461333328208005}, {"routes": {"1": [8, 20000000009], "2": [30000000009, 40000000009], "3": [3, 6, 10000000009, 2], "4": [9]}, "leaves": {}, "measures": {"travel": 61.190091133117676, "finish": 9.305634999275208, "spread": 2.1815523467590103, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": 0.20730667117975576}, {"routes": {"1": [8, 3, 30000000009], "2": [20000000009], "3": [40000000009, 10000000009, 2], "4": [9, 6]}, "leaves": {"3": 3}, "measures": {"travel": 77.02769112586975, "finish": 9.305634999275208, "spread": 2.2821983297947095, "moved": 5.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 134.74968361854553, "road_fuel_l": 134.74968361854553, "robustness": 0.36810479651492134}, {"routes": {"1": [8, 9], "2": [30000000009, 40000000009], "3": [3, 20000000009, 2], "4": [10000000009, 6]}, "leaves": {}, "measures": {"travel": 61.190091133117676, "finish": 9.305634999275208, "spread": 2.2895946212342984, "moved": 2.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208362579346, "road_fuel_l": 118.91208362579346, "robustness": 0.20730667117975576}, {"routes": {"1": [8, 9], "2": [40000000009, 3, 2], "3": [6, 20000000009], "4": [30000000009, 10000000009]}, "leaves": {"3": 3}, "measures": {"travel": 61.19009095430374, "finish": 9.305634999275208, "spread": 2.375918253779656, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T09:15:00Z", "travel_km": 118.91208344697952, "road_fuel_l": 118.91208344697952, "robustness": 0.20730666936426956}, {"routes": {"1": [8, 9], "2": [20000000009], "3": [40000000009, 3, 2], "4": [6, 30000000009, 10000000009]}, "leaves": {"3": 3}, "measures": {"travel": 61.19009131193161, "finish": 9.305634999275208, "spread": 2.402127693992678, "moved": 1.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208380460739, "road_fuel_l": 118.91208380460739, "robustness": 0.20730667299524197}, {"routes": {"1": [9, 6], "2": [20000000009], "3": [3, 30000000009, 8, 2], "4": [40000000009, 10000000009]}, "leaves": {"1": 8}, "measures": {"travel": 61.19009041786194, "finish": 9.305634999275208, "spread": 2.43866740164201, "moved": 4.0, "late": 0.0}, "finish": "2027-07-15T07:15:00Z", "travel_km": 118.91208291053772, "road_fuel_l": 118.91208291053772, "robustness": 0.20730666391781072}]', 5, 5, 98.49368554353714, '2027-07-15 07:15:00+00', '2026-12-23 18:16:39.712411+00');


--
-- Data for Name: heartbeats; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: jobs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.jobs VALUES (9, 2, 'schedule', 'done', 1, NULL, '["Gro\u00dfe Breite is too wet"]', '{}', NULL, 9, '34bba075-3577-4cc4-a592-6b90ef7b4df1', '1421e0c8-f8fd-46a4-92ad-a7fae22d28a0', 1, 'tests (API key)', '2026-12-23 18:16:37.135883+00', '2026-12-23 18:16:37.61892+00');
INSERT INTO public.jobs VALUES (1, 1, 'schedule', 'done', 1, NULL, '[]', '{}', NULL, 1, 'bd148e07-b4fa-4c74-9ed9-06994c646481', 'aff98a46-c815-43ad-a615-479ed678bbc4', 1, 'tests (API key)', '2026-12-23 18:16:27.568662+00', '2026-12-23 18:16:29.898175+00');
INSERT INTO public.jobs VALUES (5, 2, 'schedule', 'done', 1, NULL, '["Combine 1 broke down"]', '{}', NULL, 5, 'e8877621-80d5-44a1-9301-3e6026a9958d', '3e9eaa3b-a9ed-4096-ac5e-54da9fc2ec12', 1, 'tests (API key)', '2026-12-23 18:16:34.50039+00', '2026-12-23 18:16:34.998991+00');
INSERT INTO public.jobs VALUES (2, 2, 'districts', 'done', 1, NULL, '[]', '{"count": 2}', NULL, 2, '1fcd7c97-624e-403e-b08a-b68dcd69c4c7', 'abb07f3d-56bc-4085-95d6-a095cb6398c3', 1, 'tests (API key)', '2026-12-23 18:16:30.029821+00', '2026-12-23 18:16:31.033616+00');
INSERT INTO public.jobs VALUES (6, 2, 'schedule', 'done', 1, NULL, '["Combine 1 was repaired"]', '{}', NULL, 6, 'f72e5d3e-d8bd-4919-9c61-049e94b5dee1', '7e63c573-586f-4afd-9c31-960b6bb4791d', 1, 'tests (API key)', '2026-12-23 18:16:35.04807+00', '2026-12-23 18:16:35.640334+00');
INSERT INTO public.jobs VALUES (3, 2, 'schedule', 'done', 1, NULL, '[]', '{}', NULL, 3, 'a171b85f-d0f4-49c7-8df0-c518c56ee3ab', '9f0d5d00-e847-45d8-a592-c44d2a946d95', 1, 'tests (API key)', '2026-12-23 18:16:31.163387+00', '2026-12-23 18:16:32.019492+00');
INSERT INTO public.jobs VALUES (10, 2, 'schedule', 'done', 1, NULL, '["Combine 2 was booked for a service"]', '{}', NULL, 10, 'f668a4a6-327a-406d-bd22-674778409c71', '31d049ab-12f1-4426-b552-294dec5197d3', 1, 'tests (API key)', '2026-12-23 18:16:37.662582+00', '2026-12-23 18:16:38.294395+00');
INSERT INTO public.jobs VALUES (7, 2, 'schedule', 'done', 1, NULL, '["Combine 3 broke down"]', '{}', NULL, 7, 'db3f7190-5427-4075-8ea8-829941ae3ba5', 'eace1095-1a99-4ae9-881f-26d0500a7a6b', 1, 'tests (API key)', '2026-12-23 18:16:35.731621+00', '2026-12-23 18:16:36.323233+00');
INSERT INTO public.jobs VALUES (4, 2, 'stress_test', 'done', 1, NULL, '[]', '{"times": ["2027-07-14T07:00:00Z"], "most_broken": 1}', '{"failures": [{"at": "2027-07-14T07:00:00Z", "machine_ids": [1], "robustness": -0.33381026437329964, "delay_h": 0.0}, {"at": "2027-07-14T07:00:00Z", "machine_ids": [2], "robustness": -0.4385292778951354, "delay_h": 0.0}, {"at": "2027-07-14T07:00:00Z", "machine_ids": [3], "robustness": -0.4385292778951354, "delay_h": 0.0}, {"at": "2027-07-14T07:00:00Z", "machine_ids": [4], "robustness": -0.32702327815729393, "delay_h": 0.0}], "most_missed_machine_id": 1, "spare_like_machine_id": 3, "spare_saves_h": 0.0}', NULL, '882be34f-1f9d-4fe9-b110-ef75a2fcabe0', '14b0ee2a-bb97-47b7-b884-6ece2e1c631e', 1, 'tests (API key)', '2026-12-23 18:16:32.048355+00', '2026-12-23 18:16:34.302341+00');
INSERT INTO public.jobs VALUES (8, 2, 'schedule', 'done', 1, NULL, '["Combine 3 broke down (undone)"]', '{}', NULL, 8, '489915ff-e227-447c-ba51-d9ca6591d98b', 'fde0ef70-ba78-4e63-8842-9569bb229772', 1, 'tests (API key)', '2026-12-23 18:16:36.388224+00', '2026-12-23 18:16:37.0459+00');
INSERT INTO public.jobs VALUES (11, 2, 'schedule', 'done', 1, NULL, '["Work went on"]', '{}', NULL, 11, '0af9f8b2-af20-4515-bef6-50c7a5382a72', 'd7a3292a-d0ff-4459-ace5-ada1747481d1', 1, 'tests (API key)', '2026-12-23 18:16:38.416883+00', '2026-12-23 18:16:39.025279+00');
INSERT INTO public.jobs VALUES (12, 2, 'schedule', 'done', 1, NULL, '["The working hours changed"]', '{}', NULL, 12, 'a6e34add-9a9b-4b10-978c-bf1ca700b15b', '9df4478e-5057-4569-81ad-222370abada7', 1, 'tests (API key)', '2026-12-23 18:16:39.120868+00', '2026-12-23 18:16:39.771045+00');
INSERT INTO public.jobs VALUES (13, 2, 'schedule', 'queued', 0, NULL, '["Combine 4 broke down"]', '{}', NULL, NULL, 'b61e5585-cbcc-4770-a481-3c8ccff67df1', NULL, 0, 'tests (API key)', '2026-12-23 18:16:46.006316+00', NULL);


--
-- Data for Name: machines; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.machines VALUES (1, 'Combine 1', 'combine', 1, 2, 20, 20, 1);
INSERT INTO public.machines VALUES (2, 'Combine 2', 'combine', 1, 2, 20, 20, 1);
INSERT INTO public.machines VALUES (3, 'Combine 3', 'combine', 1, 2, 20, 20, 1);
INSERT INTO public.machines VALUES (4, 'Combine 4', 'combine', 1, 2, 20, 20, 1);


--
-- Data for Name: people; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.people VALUES (1, 'Office', 'office', 'admin', '$argon2id$v=19$m=65536,t=3,p=4$TiQB3wMR5b4acae6v6/IrQ$HCx7oh3EF79vFVjSDK5PwdsJa7hwaWY4gymyaQFzpS4', '2026-12-23 18:16:26.667786+00');


--
-- Data for Name: plans; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.plans VALUES (1, 1, 1, 1, 0, 1, 'First plan', '2026-12-23 18:16:29.85946+00', '2026-12-23 18:16:29.890355+00', '{"1": [1, 5, 6, 7, 8, 4, 3, 2], "2": [], "3": [], "4": [9]}', '{}', '[]', '[1, 4]', '{"1": 18.23556214928627, "4": 19.384070226285193}', '{"travel": 7.066864481814401, "finish": 19.415143871875017, "spread": 0.0, "moved": 0.0, "late": 0.0}', 7.066864481814401, NULL, '2026-12-24 13:39:32.512275+00', '[{"machine_id": 1, "field_id": 1, "part": 1, "parts": 1, "start": "2026-12-23T18:18:10.000270Z", "end": "2026-12-23T20:33:10.000270Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 5, "part": 1, "parts": 1, "start": "2026-12-23T20:35:13.589708Z", "end": "2026-12-23T22:50:13.589708Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 6, "part": 1, "parts": 1, "start": "2026-12-23T22:51:53.730519Z", "end": "2026-12-24T01:06:53.730519Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 7, "part": 1, "parts": 1, "start": "2026-12-24T01:08:33.871329Z", "end": "2026-12-24T03:23:33.871329Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2026-12-24T03:25:14.012139Z", "end": "2026-12-24T05:40:14.012139Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 4, "part": 1, "parts": 1, "start": "2026-12-24T05:42:17.601577Z", "end": "2026-12-24T07:57:17.601577Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 3, "part": 1, "parts": 1, "start": "2026-12-24T07:58:57.742387Z", "end": "2026-12-24T10:13:57.742387Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 2, "part": 1, "parts": 1, "start": "2026-12-24T10:15:37.883198Z", "end": "2026-12-24T12:30:37.883198Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 1, "parts": 1, "start": "2026-12-23T18:18:21.724584Z", "end": "2026-12-24T13:39:32.512275Z", "area_ha": 38.205993161392215}]', 'tests (API key)');
INSERT INTO public.plans VALUES (2, 2, 3, 3, 0, 1, 'First plan', '2027-07-14 06:00:00+00', '2026-12-23 18:16:32.015894+00', '{"1": [5, 9, 6], "2": [1, 40000000009, 20000000009], "3": [3, 4, 7, 8, 2], "4": [10000000009, 30000000009]}', '{}', '[]', '[1, 2, 3, 4]', '{"1": 9.22339417497317, "2": 10.985108554561933, "3": 15.25, "4": 8.73510856350263}', '{"travel": 91.55739045143127, "finish": 15.305634999275208, "spread": 3.015733662122975, "moved": 0.0, "late": 0.0}', 91.55739045143127, NULL, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 5, "part": 1, "parts": 1, "start": "2027-07-14T06:33:46.223946Z", "end": "2027-07-14T08:48:46.223946Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T08:50:38.075720Z", "end": "2027-07-14T12:54:52.233258Z", "area_ha": 7.641198632278443}, {"machine_id": 1, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T12:58:24.219030Z", "end": "2027-07-14T15:13:24.219030Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 1, "part": 1, "parts": 1, "start": "2027-07-14T06:01:40.133997Z", "end": "2027-07-14T08:16:40.133997Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T08:50:38.075720Z", "end": "2027-07-14T12:54:52.233258Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T12:54:52.233258Z", "end": "2027-07-14T16:59:06.390796Z", "area_ha": 7.641198632278443}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T06:05:00.420005Z", "end": "2027-07-14T08:20:00.420005Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 4, "part": 1, "parts": 1, "start": "2027-07-14T08:21:40.554003Z", "end": "2027-07-14T10:36:40.554003Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T11:00:25.937980Z", "end": "2027-07-14T13:15:25.937980Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T13:17:06.071978Z", "end": "2027-07-14T15:32:06.071978Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T06:35:38.075752Z", "end": "2027-07-14T10:39:52.233290Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T10:39:52.233290Z", "end": "2027-07-14T14:44:06.390829Z", "area_ha": 7.641198632278443}]', 'tests (API key)');
INSERT INTO public.plans VALUES (3, 2, 3, 4, 0, 2, 'Edited by hand', '2027-07-14 06:00:00+00', '2026-12-23 18:16:34.361163+00', '{"1": [5, 9, 6], "2": [1, 40000000009, 20000000009], "3": [4, 7, 8, 2, 3], "4": [10000000009, 30000000009]}', '{}', '[]', '[3]', '{"1": 9.22339417497317, "2": 10.985108554561933, "3": 17.527814999222755, "4": 8.73510856350263}', '{"travel": 92.67009043693542, "finish": 17.61126500070095, "spread": 4.626392094379425, "moved": 0.0, "late": 0.0}', 92.67009043693542, 0.012153032977653577, '2027-07-15 09:31:40.133997+00', '[{"machine_id": 1, "field_id": 5, "part": 1, "parts": 1, "start": "2027-07-14T06:33:46.223946Z", "end": "2027-07-14T08:48:46.223946Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T08:50:38.075720Z", "end": "2027-07-14T12:54:52.233258Z", "area_ha": 7.641198632278443}, {"machine_id": 1, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T12:58:24.219030Z", "end": "2027-07-14T15:13:24.219030Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 1, "part": 1, "parts": 1, "start": "2027-07-14T06:01:40.133997Z", "end": "2027-07-14T08:16:40.133997Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T08:50:38.075720Z", "end": "2027-07-14T12:54:52.233258Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T12:54:52.233258Z", "end": "2027-07-14T16:59:06.390796Z", "area_ha": 7.641198632278443}, {"machine_id": 3, "field_id": 4, "part": 1, "parts": 1, "start": "2027-07-14T06:06:40.571995Z", "end": "2027-07-14T08:21:40.571995Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T08:45:25.955973Z", "end": "2027-07-14T11:00:25.955973Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:02:06.089970Z", "end": "2027-07-14T13:17:06.089970Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-15T07:16:40.133997Z", "end": "2027-07-15T09:31:40.133997Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T06:35:38.075752Z", "end": "2027-07-14T10:39:52.233290Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T10:39:52.233290Z", "end": "2027-07-14T14:44:06.390829Z", "area_ha": 7.641198632278443}]', 'tests (API key)');
INSERT INTO public.plans VALUES (4, 2, 3, 5, 11, 3, 'Combine 1 broke down', '2027-07-14 08:30:00+00', '2026-12-23 18:16:34.996127+00', '{"1": [9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 10000000009, 6]}', '{"4": 10000000009}', '["ec4b119c-fb97-42f6-94a6-45d034caed71"]', '[1, 3, 4]', '{"1": 6.60166925350825, "2": 8.207293555339177, "3": 12.75, "4": 8.793993500073752}', '{"travel": 46.40009409189224, "finish": 12.805634999275208, "spread": 3.212178531988721, "moved": 0.0, "late": 0.0}', 91.55749070644379, -0.012006028323116813, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T11:01:51.851774Z", "end": "2027-07-14T15:06:06.009313Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T08:33:57.941723Z", "end": "2027-07-14T12:38:12.099261Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T12:38:12.099261Z", "end": "2027-07-14T16:42:26.256799Z", "area_ha": 7.641198632278443}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T08:45:25.955973Z", "end": "2027-07-14T11:00:25.955973Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:02:06.089970Z", "end": "2027-07-14T13:17:06.089970Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T13:40:51.473948Z", "end": "2027-07-14T15:55:51.473948Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T08:30:00Z", "end": "2027-07-14T12:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T12:34:14.157538Z", "end": "2027-07-14T14:59:06.390829Z", "area_ha": 4.329018494644165}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T15:02:38.376600Z", "end": "2027-07-14T17:17:38.376600Z", "area_ha": 4.0}]', 'tests (API key)');
INSERT INTO public.plans VALUES (5, 2, 3, 6, 9, 4, 'Combine 1 was repaired', '2027-07-14 10:00:00+00', '2026-12-23 18:16:35.636544+00', '{"1": [9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 10000000009, 6]}', '{}', '["33b9ed11-d76f-4470-8eb8-bdcc23e8e437"]', '[]', '{"1": 4.10166925350825, "2": 6.707293555339177, "3": 11.25, "4": 7.293993500073751}', '{"travel": 46.40009409189224, "finish": 11.305634999275208, "spread": 3.212178531988721, "moved": 0.0, "late": 0.0}', 91.55749070644379, 0, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T10:01:51.851774Z", "end": "2027-07-14T14:06:06.009313Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T08:33:57.941723Z", "end": "2027-07-14T12:38:12.099261Z", "area_ha": 7.641198632278444}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T12:38:12.099261Z", "end": "2027-07-14T16:42:26.256799Z", "area_ha": 7.641198632278443}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T08:45:25.955973Z", "end": "2027-07-14T11:00:25.955973Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:02:06.089970Z", "end": "2027-07-14T13:17:06.089970Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T13:40:51.473948Z", "end": "2027-07-14T15:55:51.473948Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T08:30:00Z", "end": "2027-07-14T12:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T12:34:14.157538Z", "end": "2027-07-14T14:59:06.390829Z", "area_ha": 4.329018494644165}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T15:02:38.376600Z", "end": "2027-07-14T17:17:38.376600Z", "area_ha": 4.0}]', 'tests (API key)');
INSERT INTO public.plans VALUES (6, 2, 3, 7, 17, 5, 'Combine 3 broke down', '2027-07-14 10:30:00+00', '2026-12-23 18:16:36.320029+00', '{"1": [9, 8], "2": [20000000009, 40000000009, 7, 3], "4": [30000000009, 10000000009, 6, 2]}', '{"2": 40000000009}', '["2308c70a-9d47-4566-a0c1-a4d1c0a442fd"]', '[1, 2, 3, 4]', '{"1": 5.966189195315043, "2": 9.97495846470197, "4": 10.75}', '{"travel": 35.634495973587036, "finish": 10.805634999275208, "spread": 3.035401836692084, "moved": 0.0, "late": 0.0}', 81.4132913351059, -0.11079595228164052, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T10:01:51.851774Z", "end": "2027-07-14T14:06:06.009313Z", "area_ha": 7.641198632278443}, {"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T14:12:58.281103Z", "end": "2027-07-14T16:27:58.281103Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T10:30:00Z", "end": "2027-07-14T14:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:34:14.157538Z", "end": "2027-07-14T16:57:26.256799Z", "area_ha": 4.273388478317262}, {"machine_id": 2, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T17:02:38.376579Z", "end": "2027-07-14T17:48:04.332551Z", "area_ha": 1.014419984817505}, {"machine_id": 2, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T18:13:29.850473Z", "end": "2027-07-15T06:28:29.850473Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T08:30:00Z", "end": "2027-07-14T12:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T12:34:14.157538Z", "end": "2027-07-14T14:59:06.390829Z", "area_ha": 4.329018494644165}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T15:02:38.376600Z", "end": "2027-07-14T17:17:38.376600Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}]', 'tests (API key)');
INSERT INTO public.plans VALUES (7, 2, 3, 8, 9, 6, 'Combine 3 broke down (undone)', '2027-07-14 10:30:00+00', '2026-12-23 18:16:37.042314+00', '{"1": [9, 8], "2": [20000000009, 40000000009], "3": [7, 3, 2], "4": [30000000009, 10000000009, 6]}', '{}', '["2308c70a-9d47-4566-a0c1-a4d1c0a442fd", "d8502cec-f4f7-4c66-b5f6-19205fcf8be4"]', '[2, 3, 4]', '{"1": 5.966189195315043, "2": 6.457293555339177, "3": 10.75, "4": 6.793993500073751}', '{"travel": 45.77869528532028, "finish": 10.805634999275208, "spread": 3.035401836692084, "moved": 1.0, "late": 0.0}', 91.55749064683914, 0.12460126774605662, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T10:01:51.851774Z", "end": "2027-07-14T14:06:06.009313Z", "area_ha": 7.641198632278443}, {"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T14:12:58.281103Z", "end": "2027-07-14T16:27:58.281103Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T10:30:00Z", "end": "2027-07-14T14:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:34:14.157538Z", "end": "2027-07-14T16:57:26.256799Z", "area_ha": 4.273388478317262}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T08:45:25.955973Z", "end": "2027-07-14T11:00:25.955973Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T11:25:51.473894Z", "end": "2027-07-14T13:40:51.473894Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T08:30:00Z", "end": "2027-07-14T12:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T12:34:14.157538Z", "end": "2027-07-14T14:59:06.390829Z", "area_ha": 4.329018494644165}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T15:02:38.376600Z", "end": "2027-07-14T17:17:38.376600Z", "area_ha": 4.0}]', 'tests (API key)');
INSERT INTO public.plans VALUES (8, 2, 3, 9, 5, 7, 'Große Breite is too wet', '2027-07-14 11:00:00+00', '2026-12-23 18:16:37.616346+00', '{"1": [8, 9], "2": [40000000009], "3": [7, 3, 20000000009, 2], "4": [6, 30000000009, 10000000009]}', '{}', '["0839585f-04ea-4e69-9366-ca536f64d8ea"]', '[2, 3]', '{"1": 6.35166925350825, "2": 5.386694239179294, "3": 10.25, "4": 7.23510856350263}', '{"travel": 73.13328862190247, "finish": 10.305634999275208, "spread": 2.1318501793177638, "moved": 1.0, "late": 0.0}', 118.91208398342133, 0.29876958338773063, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:06:52.271791Z", "end": "2027-07-14T13:21:52.271791Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T17:21:06.009313Z", "area_ha": 6.203338506975175}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T16:23:12.099261Z", "area_ha": 4.273388478317262}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T08:45:25.955973Z", "end": "2027-07-14T11:00:25.955973Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T11:25:51.473894Z", "end": "2027-07-14T13:40:51.473894Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T14:11:29.129705Z", "end": "2027-07-14T18:00:43.287244Z", "area_ha": 7.141198632278443}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T11:03:31.985772Z", "end": "2027-07-14T13:18:31.985772Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T15:49:14.157538Z", "area_ha": 3.141198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T15:49:14.157538Z", "end": "2027-07-14T18:14:06.390829Z", "area_ha": 4.329018494644165}]', 'tests (API key)');
INSERT INTO public.plans VALUES (10, 2, 3, 11, 6, 9, 'Work went on', '2027-07-14 13:00:00+00', '2026-12-23 18:16:39.018514+00', '{"1": [8, 9], "2": [40000000009, 20000000009], "3": [3, 2], "4": [30000000009, 10000000009, 6]}', '{"4": 6}', '["0a748ef2-c1e6-48f3-950e-9b3d939009f2"]', '[2, 3, 4]', '{"1": 4.830709137121836, "2": 7.207293555339177, "3": 8.25, "4": 6.852878436644872}', '{"travel": 40.77169305086136, "finish": 8.305634999275208, "spread": 0.7373047978358046, "moved": 1.0, "late": 0.0}', 98.49368554353714, -0.17171003783543903, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:06:52.271791Z", "end": "2027-07-14T14:21:52.271791Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T14:28:44.543581Z", "end": "2027-07-14T17:49:50.552894Z", "area_ha": 6.203338506975175}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T16:23:12.099261Z", "area_ha": 4.273388478317262}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T16:23:12.099261Z", "end": "2027-07-15T06:12:26.256799Z", "area_ha": 7.141198632278443}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T11:25:51.473894Z", "end": "2027-07-14T14:40:51.473894Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T15:49:14.157538Z", "area_ha": 3.141198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T15:49:14.157538Z", "end": "2027-07-14T18:14:06.390829Z", "area_ha": 4.329018494644165}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T18:17:38.376600Z", "end": "2027-07-15T05:51:10.362372Z", "area_ha": 2.6177698731422425}]', 'tests (API key)');
INSERT INTO public.plans VALUES (11, 2, 3, 12, 5, 10, 'The working hours changed', '2027-07-14 13:00:00+00', '2026-12-23 18:16:39.763579+00', '{"1": [8, 9], "2": [20000000009], "3": [40000000009, 3, 2], "4": [6, 30000000009, 10000000009]}', '{"3": 3}', '["0a748ef2-c1e6-48f3-950e-9b3d939009f2"]', '[2, 3, 4]', '{"1": 4.830709137121836, "2": 4.820599316159885, "3": 9.25, "4": 5.852878436644872}', '{"travel": 61.19009131193161, "finish": 9.305634999275208, "spread": 2.402127693992678, "moved": 1.0, "late": 0.0}', 118.91208380460739, 0.20730667299524197, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:06:52.271791Z", "end": "2027-07-14T14:21:52.271791Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T14:28:44.543581Z", "end": "2027-07-14T17:49:50.552894Z", "area_ha": 6.203338506975175}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T17:49:14.157538Z", "area_ha": 7.141198632278443}, {"machine_id": 3, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T16:23:12.099261Z", "area_ha": 4.273388478317262}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T16:53:49.755072Z", "end": "2027-07-14T18:49:41.228966Z", "area_ha": 3.361929941177368}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T13:00:00Z", "end": "2027-07-14T14:33:31.985772Z", "area_ha": 2.6177698731422425}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T14:37:03.971543Z", "end": "2027-07-14T16:26:18.129081Z", "area_ha": 3.141198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T16:26:18.129081Z", "end": "2027-07-14T18:51:10.362372Z", "area_ha": 4.329018494644165}]', 'tests (API key)');
INSERT INTO public.plans VALUES (9, 2, 3, 10, 5, 8, 'Combine 2 was booked for a service', '2027-07-14 11:30:00+00', '2026-12-23 18:16:38.289142+00', '{"1": [8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [6, 30000000009, 10000000009]}', '{}', '["9893440e-47ca-44a9-ad2a-56343b6e9c24"]', '[]', '{"1": 5.85166925350825, "2": 4.886694239179294, "3": 9.75, "4": 6.73510856350263}', '{"travel": 61.190091490745544, "finish": 9.805634999275208, "spread": 2.1318501793177638, "moved": 0.0, "late": 0.0}', 118.91208398342133, 0, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:06:52.271791Z", "end": "2027-07-14T13:21:52.271791Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T17:21:06.009313Z", "area_ha": 6.203338506975175}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T16:23:12.099261Z", "area_ha": 4.273388478317262}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T11:25:51.473894Z", "end": "2027-07-14T13:40:51.473894Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T14:11:29.129705Z", "end": "2027-07-14T18:00:43.287244Z", "area_ha": 7.141198632278443}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T11:03:31.985772Z", "end": "2027-07-14T13:18:31.985772Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T15:49:14.157538Z", "area_ha": 3.141198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T15:49:14.157538Z", "end": "2027-07-14T18:14:06.390829Z", "area_ha": 4.329018494644165}]', 'tests (API key)');
INSERT INTO public.plans VALUES (12, 3, 5, 14, 0, 1, 'First plan', '2027-07-14 06:00:00+00', '2026-12-23 18:16:32.015894+00', '{"1": [5, 9, 6], "2": [1, 40000000009, 20000000009], "3": [3, 4, 7, 8, 2], "4": [10000000009, 30000000009]}', '{}', '[]', '[1, 2, 3, 4]', '{"1": 9.22339417497317, "2": 10.985108554561933, "3": 15.25, "4": 8.73510856350263}', '{"travel": 91.55739045143127, "finish": 15.305634999275208, "spread": 3.015733662122975, "moved": 0.0, "late": 0.0}', 91.55739045143127, NULL, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 5, "part": 1, "parts": 1, "start": "2027-07-14T06:33:46.223946Z", "end": "2027-07-14T08:48:46.223946Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T08:50:38.075720Z", "end": "2027-07-14T12:54:52.233258Z", "area_ha": 7.641198632278443}, {"machine_id": 1, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T12:58:24.219030Z", "end": "2027-07-14T15:13:24.219030Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 1, "part": 1, "parts": 1, "start": "2027-07-14T06:01:40.133997Z", "end": "2027-07-14T08:16:40.133997Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T08:50:38.075720Z", "end": "2027-07-14T12:54:52.233258Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T12:54:52.233258Z", "end": "2027-07-14T16:59:06.390796Z", "area_ha": 7.641198632278443}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T06:05:00.420005Z", "end": "2027-07-14T08:20:00.420005Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 4, "part": 1, "parts": 1, "start": "2027-07-14T08:21:40.554003Z", "end": "2027-07-14T10:36:40.554003Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T11:00:25.937980Z", "end": "2027-07-14T13:15:25.937980Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T13:17:06.071978Z", "end": "2027-07-14T15:32:06.071978Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T06:35:38.075752Z", "end": "2027-07-14T10:39:52.233290Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T10:39:52.233290Z", "end": "2027-07-14T14:44:06.390829Z", "area_ha": 7.641198632278443}]', 'tests (API key)');
INSERT INTO public.plans VALUES (13, 3, 5, 15, 0, 2, 'Edited by hand', '2027-07-14 06:00:00+00', '2026-12-23 18:16:34.361163+00', '{"1": [5, 9, 6], "2": [1, 40000000009, 20000000009], "3": [4, 7, 8, 2, 3], "4": [10000000009, 30000000009]}', '{}', '[]', '[3]', '{"1": 9.22339417497317, "2": 10.985108554561933, "3": 17.527814999222755, "4": 8.73510856350263}', '{"travel": 92.67009043693542, "finish": 17.61126500070095, "spread": 4.626392094379425, "moved": 0.0, "late": 0.0}', 92.67009043693542, 0.012153032977653577, '2027-07-15 09:31:40.133997+00', '[{"machine_id": 1, "field_id": 5, "part": 1, "parts": 1, "start": "2027-07-14T06:33:46.223946Z", "end": "2027-07-14T08:48:46.223946Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T08:50:38.075720Z", "end": "2027-07-14T12:54:52.233258Z", "area_ha": 7.641198632278443}, {"machine_id": 1, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T12:58:24.219030Z", "end": "2027-07-14T15:13:24.219030Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 1, "part": 1, "parts": 1, "start": "2027-07-14T06:01:40.133997Z", "end": "2027-07-14T08:16:40.133997Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T08:50:38.075720Z", "end": "2027-07-14T12:54:52.233258Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T12:54:52.233258Z", "end": "2027-07-14T16:59:06.390796Z", "area_ha": 7.641198632278443}, {"machine_id": 3, "field_id": 4, "part": 1, "parts": 1, "start": "2027-07-14T06:06:40.571995Z", "end": "2027-07-14T08:21:40.571995Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T08:45:25.955973Z", "end": "2027-07-14T11:00:25.955973Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:02:06.089970Z", "end": "2027-07-14T13:17:06.089970Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-15T07:16:40.133997Z", "end": "2027-07-15T09:31:40.133997Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T06:35:38.075752Z", "end": "2027-07-14T10:39:52.233290Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T10:39:52.233290Z", "end": "2027-07-14T14:44:06.390829Z", "area_ha": 7.641198632278443}]', 'tests (API key)');
INSERT INTO public.plans VALUES (14, 3, 5, 16, 11, 3, 'Combine 1 broke down', '2027-07-14 08:30:00+00', '2026-12-23 18:16:34.996127+00', '{"1": [9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 10000000009, 6]}', '{"4": 10000000009}', '["ec4b119c-fb97-42f6-94a6-45d034caed71"]', '[1, 3, 4]', '{"1": 6.60166925350825, "2": 8.207293555339177, "3": 12.75, "4": 8.793993500073752}', '{"travel": 46.40009409189224, "finish": 12.805634999275208, "spread": 3.212178531988721, "moved": 0.0, "late": 0.0}', 91.55749070644379, -0.012006028323116813, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T11:01:51.851774Z", "end": "2027-07-14T15:06:06.009313Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T08:33:57.941723Z", "end": "2027-07-14T12:38:12.099261Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T12:38:12.099261Z", "end": "2027-07-14T16:42:26.256799Z", "area_ha": 7.641198632278443}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T08:45:25.955973Z", "end": "2027-07-14T11:00:25.955973Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:02:06.089970Z", "end": "2027-07-14T13:17:06.089970Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T13:40:51.473948Z", "end": "2027-07-14T15:55:51.473948Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T08:30:00Z", "end": "2027-07-14T12:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T12:34:14.157538Z", "end": "2027-07-14T14:59:06.390829Z", "area_ha": 4.329018494644165}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T15:02:38.376600Z", "end": "2027-07-14T17:17:38.376600Z", "area_ha": 4.0}]', 'tests (API key)');
INSERT INTO public.plans VALUES (15, 3, 5, 17, 9, 4, 'Combine 1 was repaired', '2027-07-14 10:00:00+00', '2026-12-23 18:16:35.636544+00', '{"1": [9], "2": [40000000009, 20000000009], "3": [7, 8, 3, 2], "4": [30000000009, 10000000009, 6]}', '{}', '["33b9ed11-d76f-4470-8eb8-bdcc23e8e437"]', '[]', '{"1": 4.10166925350825, "2": 6.707293555339177, "3": 11.25, "4": 7.293993500073751}', '{"travel": 46.40009409189224, "finish": 11.305634999275208, "spread": 3.212178531988721, "moved": 0.0, "late": 0.0}', 91.55749070644379, 0, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T10:01:51.851774Z", "end": "2027-07-14T14:06:06.009313Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T08:33:57.941723Z", "end": "2027-07-14T12:38:12.099261Z", "area_ha": 7.641198632278444}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T12:38:12.099261Z", "end": "2027-07-14T16:42:26.256799Z", "area_ha": 7.641198632278443}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T08:45:25.955973Z", "end": "2027-07-14T11:00:25.955973Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:02:06.089970Z", "end": "2027-07-14T13:17:06.089970Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T13:40:51.473948Z", "end": "2027-07-14T15:55:51.473948Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T08:30:00Z", "end": "2027-07-14T12:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T12:34:14.157538Z", "end": "2027-07-14T14:59:06.390829Z", "area_ha": 4.329018494644165}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T15:02:38.376600Z", "end": "2027-07-14T17:17:38.376600Z", "area_ha": 4.0}]', 'tests (API key)');
INSERT INTO public.plans VALUES (16, 3, 5, 18, 17, 5, 'Combine 3 broke down', '2027-07-14 10:30:00+00', '2026-12-23 18:16:36.320029+00', '{"1": [9, 8], "2": [20000000009, 40000000009, 7, 3], "4": [30000000009, 10000000009, 6, 2]}', '{"2": 40000000009}', '["2308c70a-9d47-4566-a0c1-a4d1c0a442fd"]', '[1, 2, 3, 4]', '{"1": 5.966189195315043, "2": 9.97495846470197, "4": 10.75}', '{"travel": 35.634495973587036, "finish": 10.805634999275208, "spread": 3.035401836692084, "moved": 0.0, "late": 0.0}', 81.4132913351059, -0.11079595228164052, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T10:01:51.851774Z", "end": "2027-07-14T14:06:06.009313Z", "area_ha": 7.641198632278443}, {"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T14:12:58.281103Z", "end": "2027-07-14T16:27:58.281103Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T10:30:00Z", "end": "2027-07-14T14:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:34:14.157538Z", "end": "2027-07-14T16:57:26.256799Z", "area_ha": 4.273388478317262}, {"machine_id": 2, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T17:02:38.376579Z", "end": "2027-07-14T17:48:04.332551Z", "area_ha": 1.014419984817505}, {"machine_id": 2, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T18:13:29.850473Z", "end": "2027-07-15T06:28:29.850473Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T08:30:00Z", "end": "2027-07-14T12:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T12:34:14.157538Z", "end": "2027-07-14T14:59:06.390829Z", "area_ha": 4.329018494644165}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T15:02:38.376600Z", "end": "2027-07-14T17:17:38.376600Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}]', 'tests (API key)');
INSERT INTO public.plans VALUES (17, 3, 5, 19, 9, 6, 'Combine 3 broke down (undone)', '2027-07-14 10:30:00+00', '2026-12-23 18:16:37.042314+00', '{"1": [9, 8], "2": [20000000009, 40000000009], "3": [7, 3, 2], "4": [30000000009, 10000000009, 6]}', '{}', '["2308c70a-9d47-4566-a0c1-a4d1c0a442fd", "d8502cec-f4f7-4c66-b5f6-19205fcf8be4"]', '[2, 3, 4]', '{"1": 5.966189195315043, "2": 6.457293555339177, "3": 10.75, "4": 6.793993500073751}', '{"travel": 45.77869528532028, "finish": 10.805634999275208, "spread": 3.035401836692084, "moved": 1.0, "late": 0.0}', 91.55749064683914, 0.12460126774605662, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T10:01:51.851774Z", "end": "2027-07-14T14:06:06.009313Z", "area_ha": 7.641198632278443}, {"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T14:12:58.281103Z", "end": "2027-07-14T16:27:58.281103Z", "area_ha": 4.0}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T10:30:00Z", "end": "2027-07-14T14:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:34:14.157538Z", "end": "2027-07-14T16:57:26.256799Z", "area_ha": 4.273388478317262}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T08:45:25.955973Z", "end": "2027-07-14T11:00:25.955973Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T11:25:51.473894Z", "end": "2027-07-14T13:40:51.473894Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T08:30:00Z", "end": "2027-07-14T12:34:14.157538Z", "area_ha": 7.641198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T12:34:14.157538Z", "end": "2027-07-14T14:59:06.390829Z", "area_ha": 4.329018494644165}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T15:02:38.376600Z", "end": "2027-07-14T17:17:38.376600Z", "area_ha": 4.0}]', 'tests (API key)');
INSERT INTO public.plans VALUES (18, 3, 5, 20, 5, 7, 'Große Breite is too wet', '2027-07-14 11:00:00+00', '2026-12-23 18:16:37.616346+00', '{"1": [8, 9], "2": [40000000009], "3": [7, 3, 20000000009, 2], "4": [6, 30000000009, 10000000009]}', '{}', '["0839585f-04ea-4e69-9366-ca536f64d8ea"]', '[2, 3]', '{"1": 6.35166925350825, "2": 5.386694239179294, "3": 10.25, "4": 7.23510856350263}', '{"travel": 73.13328862190247, "finish": 10.305634999275208, "spread": 2.1318501793177638, "moved": 1.0, "late": 0.0}', 118.91208398342133, 0.29876958338773063, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:06:52.271791Z", "end": "2027-07-14T13:21:52.271791Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T17:21:06.009313Z", "area_ha": 6.203338506975175}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T16:23:12.099261Z", "area_ha": 4.273388478317262}, {"machine_id": 3, "field_id": 7, "part": 1, "parts": 1, "start": "2027-07-14T08:45:25.955973Z", "end": "2027-07-14T11:00:25.955973Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T11:25:51.473894Z", "end": "2027-07-14T13:40:51.473894Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T14:11:29.129705Z", "end": "2027-07-14T18:00:43.287244Z", "area_ha": 7.141198632278443}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T11:03:31.985772Z", "end": "2027-07-14T13:18:31.985772Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T15:49:14.157538Z", "area_ha": 3.141198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T15:49:14.157538Z", "end": "2027-07-14T18:14:06.390829Z", "area_ha": 4.329018494644165}]', 'tests (API key)');
INSERT INTO public.plans VALUES (19, 3, 5, 21, 5, 8, 'Combine 2 was booked for a service', '2027-07-14 11:30:00+00', '2026-12-23 18:16:38.289142+00', '{"1": [8, 9], "2": [40000000009], "3": [3, 20000000009, 2], "4": [6, 30000000009, 10000000009]}', '{}', '["9893440e-47ca-44a9-ad2a-56343b6e9c24"]', '[]', '{"1": 5.85166925350825, "2": 4.886694239179294, "3": 9.75, "4": 6.73510856350263}', '{"travel": 61.190091490745544, "finish": 9.805634999275208, "spread": 2.1318501793177638, "moved": 0.0, "late": 0.0}', 118.91208398342133, 0, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:06:52.271791Z", "end": "2027-07-14T13:21:52.271791Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T17:21:06.009313Z", "area_ha": 6.203338506975175}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T16:23:12.099261Z", "area_ha": 4.273388478317262}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T11:25:51.473894Z", "end": "2027-07-14T13:40:51.473894Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T14:11:29.129705Z", "end": "2027-07-14T18:00:43.287244Z", "area_ha": 7.141198632278443}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T11:03:31.985772Z", "end": "2027-07-14T13:18:31.985772Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T15:49:14.157538Z", "area_ha": 3.141198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T15:49:14.157538Z", "end": "2027-07-14T18:14:06.390829Z", "area_ha": 4.329018494644165}]', 'tests (API key)');
INSERT INTO public.plans VALUES (20, 3, 5, 22, 6, 9, 'Work went on', '2027-07-14 13:00:00+00', '2026-12-23 18:16:39.018514+00', '{"1": [8, 9], "2": [40000000009, 20000000009], "3": [3, 2], "4": [30000000009, 10000000009, 6]}', '{"4": 6}', '["0a748ef2-c1e6-48f3-950e-9b3d939009f2"]', '[2, 3, 4]', '{"1": 4.830709137121836, "2": 7.207293555339177, "3": 8.25, "4": 6.852878436644872}', '{"travel": 40.77169305086136, "finish": 8.305634999275208, "spread": 0.7373047978358046, "moved": 1.0, "late": 0.0}', 98.49368554353714, -0.17171003783543903, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:06:52.271791Z", "end": "2027-07-14T14:21:52.271791Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T14:28:44.543581Z", "end": "2027-07-14T17:49:50.552894Z", "area_ha": 6.203338506975175}, {"machine_id": 2, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T16:23:12.099261Z", "area_ha": 4.273388478317262}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T16:23:12.099261Z", "end": "2027-07-15T06:12:26.256799Z", "area_ha": 7.141198632278443}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T11:25:51.473894Z", "end": "2027-07-14T14:40:51.473894Z", "area_ha": 4.0}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T15:49:14.157538Z", "area_ha": 3.141198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T15:49:14.157538Z", "end": "2027-07-14T18:14:06.390829Z", "area_ha": 4.329018494644165}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T18:17:38.376600Z", "end": "2027-07-15T05:51:10.362372Z", "area_ha": 2.6177698731422425}]', 'tests (API key)');
INSERT INTO public.plans VALUES (21, 3, 5, 23, 5, 10, 'The working hours changed', '2027-07-14 13:00:00+00', '2026-12-23 18:16:39.763579+00', '{"1": [8, 9], "2": [20000000009], "3": [40000000009, 3, 2], "4": [6, 30000000009, 10000000009]}', '{"3": 3}', '["0a748ef2-c1e6-48f3-950e-9b3d939009f2"]', '[2, 3, 4]', '{"1": 4.830709137121836, "2": 4.820599316159885, "3": 9.25, "4": 5.852878436644872}', '{"travel": 61.19009131193161, "finish": 9.305634999275208, "spread": 2.402127693992678, "moved": 1.0, "late": 0.0}', 118.91208380460739, 0.20730667299524197, '2027-07-15 07:15:00+00', '[{"machine_id": 1, "field_id": 8, "part": 1, "parts": 1, "start": "2027-07-14T11:06:52.271791Z", "end": "2027-07-14T14:21:52.271791Z", "area_ha": 4.0}, {"machine_id": 1, "field_id": 9, "part": 1, "parts": 5, "start": "2027-07-14T14:28:44.543581Z", "end": "2027-07-14T17:49:50.552894Z", "area_ha": 6.203338506975175}, {"machine_id": 2, "field_id": 9, "part": 3, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T17:49:14.157538Z", "area_ha": 7.141198632278443}, {"machine_id": 3, "field_id": 9, "part": 5, "parts": 5, "start": "2027-07-14T14:00:00Z", "end": "2027-07-14T16:23:12.099261Z", "area_ha": 4.273388478317262}, {"machine_id": 3, "field_id": 3, "part": 1, "parts": 1, "start": "2027-07-14T16:53:49.755072Z", "end": "2027-07-14T18:49:41.228966Z", "area_ha": 3.361929941177368}, {"machine_id": 3, "field_id": 2, "part": 1, "parts": 1, "start": "2027-07-15T05:00:00Z", "end": "2027-07-15T07:15:00Z", "area_ha": 4.0}, {"machine_id": 4, "field_id": 6, "part": 1, "parts": 1, "start": "2027-07-14T13:00:00Z", "end": "2027-07-14T14:33:31.985772Z", "area_ha": 2.6177698731422425}, {"machine_id": 4, "field_id": 9, "part": 4, "parts": 5, "start": "2027-07-14T14:37:03.971543Z", "end": "2027-07-14T16:26:18.129081Z", "area_ha": 3.141198632278443}, {"machine_id": 4, "field_id": 9, "part": 2, "parts": 5, "start": "2027-07-14T16:26:18.129081Z", "end": "2027-07-14T18:51:10.362372Z", "area_ha": 4.329018494644165}]', 'tests (API key)');


--
-- Data for Name: road_paths; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.road_paths VALUES ('52.000000,11.000000 52.002500,11.005000', '[[11.0, 52.0], [11.0, 52.05], [11.01, 52.05], [11.01, 52.0025], [11.005, 52.0025]]');
INSERT INTO public.road_paths VALUES ('52.000000,11.000000 52.005000,11.000000', '[[11.0, 52.0], [11.0, 52.005]]');
INSERT INTO public.road_paths VALUES ('52.000000,11.000000 52.005000,11.010000', '[[11.0, 52.0], [11.0, 52.05], [11.01, 52.05], [11.01, 52.005]]');
INSERT INTO public.road_paths VALUES ('52.000000,11.000000 52.015000,11.000000', '[[11.0, 52.0], [11.0, 52.015]]');
INSERT INTO public.road_paths VALUES ('52.002500,11.005000 52.000000,11.000000', '[[11.005, 52.0025], [11.01, 52.0025], [11.01, 52.05], [11.0, 52.05], [11.0, 52.0]]');
INSERT INTO public.road_paths VALUES ('52.002500,11.005000 52.010000,11.010000', '[[11.005, 52.0025], [11.01, 52.0025], [11.01, 52.01]]');
INSERT INTO public.road_paths VALUES ('52.005000,11.000000 52.002500,11.005000', '[[11.0, 52.005], [11.0, 52.05], [11.01, 52.05], [11.01, 52.0025], [11.005, 52.0025]]');
INSERT INTO public.road_paths VALUES ('52.005000,11.010000 52.002500,11.005000', '[[11.01, 52.005], [11.01, 52.0025], [11.005, 52.0025]]');
INSERT INTO public.road_paths VALUES ('52.010000,11.000000 52.000000,11.000000', '[[11.0, 52.01], [11.0, 52.0]]');
INSERT INTO public.road_paths VALUES ('52.010000,11.010000 52.000000,11.000000', '[[11.01, 52.01], [11.01, 52.05], [11.0, 52.05], [11.0, 52.0]]');
INSERT INTO public.road_paths VALUES ('52.015000,11.000000 52.020000,11.000000', '[[11.0, 52.015], [11.0, 52.02]]');
INSERT INTO public.road_paths VALUES ('52.015000,11.010000 52.020000,11.010000', '[[11.01, 52.015], [11.01, 52.02]]');
INSERT INTO public.road_paths VALUES ('52.020000,11.000000 52.015000,11.010000', '[[11.0, 52.02], [11.0, 52.05], [11.01, 52.05], [11.01, 52.015]]');
INSERT INTO public.road_paths VALUES ('52.020000,11.010000 52.010000,11.000000', '[[11.01, 52.02], [11.01, 52.05], [11.0, 52.05], [11.0, 52.01]]');
INSERT INTO public.road_paths VALUES ('52.000000,11.000000 52.020000,11.000000', '[[11.0, 52.0], [11.0, 52.02]]');
INSERT INTO public.road_paths VALUES ('52.015000,11.000000 52.010000,11.000000', '[[11.0, 52.015], [11.0, 52.01]]');
INSERT INTO public.road_paths VALUES ('52.020000,11.010000 52.015000,11.000000', '[[11.01, 52.02], [11.01, 52.05], [11.0, 52.05], [11.0, 52.015]]');
INSERT INTO public.road_paths VALUES ('52.010000,11.010000 52.010000,11.000000', '[[11.01, 52.01], [11.01, 52.05], [11.0, 52.05], [11.0, 52.01]]');
INSERT INTO public.road_paths VALUES ('52.002500,11.005000 52.010000,11.000000', '[[11.005, 52.0025], [11.01, 52.0025], [11.01, 52.05], [11.0, 52.05], [11.0, 52.01]]');
INSERT INTO public.road_paths VALUES ('52.002500,11.005000 52.020000,11.010000', '[[11.005, 52.0025], [11.01, 52.0025], [11.01, 52.02]]');
INSERT INTO public.road_paths VALUES ('52.010000,11.010000 52.002500,11.005000', '[[11.01, 52.01], [11.01, 52.0025], [11.005, 52.0025]]');
INSERT INTO public.road_paths VALUES ('52.015000,11.000000 52.002500,11.005000', '[[11.0, 52.015], [11.0, 52.05], [11.01, 52.05], [11.01, 52.0025], [11.005, 52.0025]]');
INSERT INTO public.road_paths VALUES ('52.015000,11.010000 52.015000,11.000000', '[[11.01, 52.015], [11.01, 52.05], [11.0, 52.05], [11.0, 52.015]]');
INSERT INTO public.road_paths VALUES ('52.020000,11.010000 52.002500,11.005000', '[[11.01, 52.02], [11.01, 52.0025], [11.005, 52.0025]]');


--
-- Data for Name: road_tables; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.road_tables VALUES ('c02635d10df0f1a2a6599aeb4024e01072e69fed3653290fb014817481e1c2ba', '\x504b03042d000000000000002100a924df96ffffffffffffffff0a001400706c616365732e6e70790100100020010000000000002001000000000000934e554d5059010076007b276465736372273a20273c6638272c2027666f727472616e5f6f72646572273a2046616c73652c20277368617065273a202831302c2032292c207d2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200a0000000000004a400000000000002640b81e85eb51004a40c2f5285c8f022640713d0ad7a3004a400000000000002640713d0ad7a3004a4085eb51b81e052640e17a14ae47014a400000000000002640e17a14ae47014a4085eb51b81e05264052b81e85eb014a40000000000000264052b81e85eb014a4085eb51b81e052640c3f5285c8f024a400000000000002640c3f5285c8f024a4085eb51b81e052640504b03042d00000000000000210090cbf8faffffffffffffffff060014006b6d2e6e70790100100010020000000000001002000000000000934e554d5059010076007b276465736372273a20273c6634272c2027666f727472616e5f6f72646572273a2046616c73652c20277368617065273a202831302c203130292c207d20202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200a000000001a0d3e41ad690e3fda1b3441f46c8e3f3f352b41cba1d53fa54e2241f46c0e40a16719411a0d3e41000000007f263541fd131f3f7c3f2c41d5be963fe1582341acf3dd3f46721a41e5951240ad690e3f7f263541000000003f352b41ad690e3fa54e2241f46c8e3fa1671941cba1d53f06811041da1b3441fd131f3f3f352b4100000000a54e2241ad690e3fa1671941f46c8e3f06811041cba1d53ff46c8e3f7c3f2c41ad690e3fa54e224100000000a1671941ad690e3f06811041f46c8e3f029a07413f352b41d5be963fa54e2241ad690e3fa16719410000000006811041ad690e3f029a0741f46c8e3fcba1d53fe1582341f46c8e3fa1671941ad690e3f0681104100000000029a0741ad690e3fcf66fd40a54e2241acf3dd3fa1671941f46c8e3f06811041ad690e3f029a074100000000cf66fd40ad690e3ff46c0e4046721a41cba1d53f06811041f46c8e3f029a0741ad690e3fcf66fd40000000009a99eb40a1671941e595124006811041cba1d53f029a0741f46c8e3fcf66fd40ad690e3f9a99eb4000000000504b01022d032d000000000000002100a924df9620010000200100000a0000000000000000000000800100000000706c616365732e6e7079504b01022d032d00000000000000210090cbf8fa100200001002000006000000000000000000000080015c0100006b6d2e6e7079504b050600000000020002006c000000a40300000000', '2026-12-23 18:16:30.324567+00', NULL);


--
-- Data for Name: rosters; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.rosters VALUES (1, 1, 'd2586d18f053bb61f1f31efbf527672ba7acd0152e67cad1ef7a36d78ad21d23', '{"fields": [{"id": 1, "name": "West 1", "lat": 52.005, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 2, "name": "West 2", "lat": 52.01, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 3, "name": "West 3", "lat": 52.015, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 4, "name": "West 4", "lat": 52.02, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 5, "name": "East 1", "lat": 52.005, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 6, "name": "East 2", "lat": 52.01, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 7, "name": "East 3", "lat": 52.015, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 8, "name": "East 4", "lat": 52.02, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 9, "name": "Gro\u00dfe Breite", "lat": 52.0025, "lon": 11.004999999999999, "area_ha": 38.205993161392215, "district": null, "customer": "Estate", "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}], "machines": [{"id": 1, "name": "Combine 1", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}, {"id": 2, "name": "Combine 2", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}, {"id": 3, "name": "Combine 3", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}, {"id": 4, "name": "Combine 4", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}], "setup_h": 0.25, "grid": {"lat": 52.011250000000004, "lon": 11.0, "detour": null}, "road_table": null}');
INSERT INTO public.rosters VALUES (2, 2, '2fdf884ba4a149ef419617268a4ea949eb0da07911f908fc54fa0c8f82c62134', '{"fields": [{"id": 1, "name": "West 1", "lat": 52.005, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 2, "name": "West 2", "lat": 52.01, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 3, "name": "West 3", "lat": 52.015, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 4, "name": "West 4", "lat": 52.02, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 5, "name": "East 1", "lat": 52.005, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 6, "name": "East 2", "lat": 52.01, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 7, "name": "East 3", "lat": 52.015, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 8, "name": "East 4", "lat": 52.02, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 9, "name": "Gro\u00dfe Breite", "lat": 52.0025, "lon": 11.004999999999999, "area_ha": 38.205993161392215, "district": null, "customer": "Estate", "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 5}], "machines": [{"id": 1, "name": "Combine 1", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}, {"id": 2, "name": "Combine 2", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}, {"id": 3, "name": "Combine 3", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}, {"id": 4, "name": "Combine 4", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}], "setup_h": 0.25, "grid": {"lat": 52.011250000000004, "lon": 11.0, "detour": 1.3}, "road_table": "c02635d10df0f1a2a6599aeb4024e01072e69fed3653290fb014817481e1c2ba"}');
INSERT INTO public.rosters VALUES (3, 2, '1fd445dfc94dff64af79432abbbdbc6410765120a1646fb23d8ba8fe2347c588', '{"fields": [{"id": 1, "name": "West 1", "lat": 52.005, "lon": 11.0, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": 1815775200.0, "pinned_to": 2, "is_next": false, "barred": [], "parts": 1}, {"id": 2, "name": "West 2", "lat": 52.01, "lon": 11.0, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": 1815602400.0, "due_at": null, "pinned_to": null, "is_next": false, "barred": [1], "parts": 1}, {"id": 3, "name": "West 3", "lat": 52.015, "lon": 11.0, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 4, "name": "West 4", "lat": 52.02, "lon": 11.0, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 5, "name": "East 1", "lat": 52.005, "lon": 11.01, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 6, "name": "East 2", "lat": 52.01, "lon": 11.01, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 7, "name": "East 3", "lat": 52.015, "lon": 11.01, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 8, "name": "East 4", "lat": 52.02, "lon": 11.01, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 9, "name": "Gro\u00dfe Breite", "lat": 52.0025, "lon": 11.004999999999999, "area_ha": 38.205993161392215, "district": "District 2", "customer": "Estate", "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 5}], "machines": [{"id": 1, "name": "Combine 1", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": "District 1"}, {"id": 2, "name": "Combine 2", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": "District 2"}, {"id": 3, "name": "Combine 3", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": "District 1"}, {"id": 4, "name": "Combine 4", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": "District 2"}], "setup_h": 0.25, "grid": {"lat": 52.011250000000004, "lon": 11.0, "detour": 1.3}, "road_table": "c02635d10df0f1a2a6599aeb4024e01072e69fed3653290fb014817481e1c2ba"}');
INSERT INTO public.rosters VALUES (4, 3, '2fdf884ba4a149ef419617268a4ea949eb0da07911f908fc54fa0c8f82c62134', '{"fields": [{"id": 1, "name": "West 1", "lat": 52.005, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 2, "name": "West 2", "lat": 52.01, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 3, "name": "West 3", "lat": 52.015, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 4, "name": "West 4", "lat": 52.02, "lon": 11.0, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 5, "name": "East 1", "lat": 52.005, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 6, "name": "East 2", "lat": 52.01, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 7, "name": "East 3", "lat": 52.015, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 8, "name": "East 4", "lat": 52.02, "lon": 11.01, "area_ha": 4.0, "district": null, "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 9, "name": "Gro\u00dfe Breite", "lat": 52.0025, "lon": 11.004999999999999, "area_ha": 38.205993161392215, "district": null, "customer": "Estate", "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 5}], "machines": [{"id": 1, "name": "Combine 1", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}, {"id": 2, "name": "Combine 2", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}, {"id": 3, "name": "Combine 3", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}, {"id": 4, "name": "Combine 4", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": null}], "setup_h": 0.25, "grid": {"lat": 52.011250000000004, "lon": 11.0, "detour": 1.3}, "road_table": "c02635d10df0f1a2a6599aeb4024e01072e69fed3653290fb014817481e1c2ba"}');
INSERT INTO public.rosters VALUES (5, 3, '1fd445dfc94dff64af79432abbbdbc6410765120a1646fb23d8ba8fe2347c588', '{"fields": [{"id": 1, "name": "West 1", "lat": 52.005, "lon": 11.0, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": 1815775200.0, "pinned_to": 2, "is_next": false, "barred": [], "parts": 1}, {"id": 2, "name": "West 2", "lat": 52.01, "lon": 11.0, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": 1815602400.0, "due_at": null, "pinned_to": null, "is_next": false, "barred": [1], "parts": 1}, {"id": 3, "name": "West 3", "lat": 52.015, "lon": 11.0, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 4, "name": "West 4", "lat": 52.02, "lon": 11.0, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 5, "name": "East 1", "lat": 52.005, "lon": 11.01, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 6, "name": "East 2", "lat": 52.01, "lon": 11.01, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 7, "name": "East 3", "lat": 52.015, "lon": 11.01, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 8, "name": "East 4", "lat": 52.02, "lon": 11.01, "area_ha": 4.0, "district": "District 1", "customer": null, "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 1}, {"id": 9, "name": "Gro\u00dfe Breite", "lat": 52.0025, "lon": 11.004999999999999, "area_ha": 38.205993161392215, "district": "District 2", "customer": "Estate", "ready_at": null, "due_at": null, "pinned_to": null, "is_next": false, "barred": [], "parts": 5}], "machines": [{"id": 1, "name": "Combine 1", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": "District 1"}, {"id": 2, "name": "Combine 2", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": "District 2"}, {"id": 3, "name": "Combine 3", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": "District 1"}, {"id": 4, "name": "Combine 4", "depot": {"id": 1, "name": "Yard", "lat": 52.0, "lon": 11.0}, "rate_ha_h": 2.0, "speed_kmh": 20.0, "fuel_l_ha": 20.0, "fuel_l_km": 1.0, "district": "District 2"}], "setup_h": 0.25, "grid": {"lat": 52.011250000000004, "lon": 11.0, "detour": 1.3}, "road_table": "c02635d10df0f1a2a6599aeb4024e01072e69fed3653290fb014817481e1c2ba"}');


--
-- Data for Name: seen_lists; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.seen_lists VALUES (2, 3, 10, '[]');


--
-- Data for Name: sign_in_links; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: tallies; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tallies VALUES ('0293cac454a8144f15c3dd104b4cb0035c343c5d376bad41c0e92617b6e1ef10', 1, '2026-12-23 18:26:40.109803+00');


--
-- Name: api_keys_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.api_keys_id_seq', 1, true);


--
-- Name: browser_sessions_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.browser_sessions_id_seq', 1, true);


--
-- Name: campaigns_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.campaigns_id_seq', 3, true);


--
-- Name: depots_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.depots_id_seq', 1, true);


--
-- Name: districts_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.districts_id_seq', 4, true);


--
-- Name: events_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.events_id_seq', 23, true);


--
-- Name: fields_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.fields_id_seq', 9, true);


--
-- Name: fronts_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.fronts_id_seq', 23, true);


--
-- Name: jobs_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.jobs_id_seq', 13, true);


--
-- Name: machines_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.machines_id_seq', 4, true);


--
-- Name: people_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.people_id_seq', 1, true);


--
-- Name: plans_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.plans_id_seq', 21, true);


--
-- Name: rosters_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.rosters_id_seq', 5, true);


--
-- Name: sign_in_links_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.sign_in_links_id_seq', 1, true);


--
-- Name: application_versions application_versions_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.application_versions
    ADD CONSTRAINT application_versions_pkey PRIMARY KEY (version_id);


--
-- Name: application_versions application_versions_version_name_key; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.application_versions
    ADD CONSTRAINT application_versions_version_name_key UNIQUE (version_name);


--
-- Name: dbos_migrations dbos_migrations_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.dbos_migrations
    ADD CONSTRAINT dbos_migrations_pkey PRIMARY KEY (version);


--
-- Name: durable_object_state durable_object_state_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.durable_object_state
    ADD CONSTRAINT durable_object_state_pkey PRIMARY KEY (application_name, object_name, object_id, key);


--
-- Name: event_dispatch_kv event_dispatch_kv_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.event_dispatch_kv
    ADD CONSTRAINT event_dispatch_kv_pkey PRIMARY KEY (service_name, workflow_fn_name, key);


--
-- Name: external_objects external_objects_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.external_objects
    ADD CONSTRAINT external_objects_pkey PRIMARY KEY (store_id, object_key);


--
-- Name: notifications notifications_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.notifications
    ADD CONSTRAINT notifications_pkey PRIMARY KEY (message_uuid);


--
-- Name: operation_outputs operation_outputs_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.operation_outputs
    ADD CONSTRAINT operation_outputs_pkey PRIMARY KEY (workflow_uuid, function_id);


--
-- Name: queues queues_name_key; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.queues
    ADD CONSTRAINT queues_name_key UNIQUE (name);


--
-- Name: queues queues_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.queues
    ADD CONSTRAINT queues_pkey PRIMARY KEY (queue_id);


--
-- Name: streams streams_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.streams
    ADD CONSTRAINT streams_pkey PRIMARY KEY (workflow_uuid, key, "offset");


--
-- Name: workflow_events_history workflow_events_history_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.workflow_events_history
    ADD CONSTRAINT workflow_events_history_pkey PRIMARY KEY (workflow_uuid, function_id, key);


--
-- Name: workflow_events workflow_events_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.workflow_events
    ADD CONSTRAINT workflow_events_pkey PRIMARY KEY (workflow_uuid, key);


--
-- Name: workflow_input workflow_input_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.workflow_input
    ADD CONSTRAINT workflow_input_pkey PRIMARY KEY (workflow_uuid);


--
-- Name: workflow_output workflow_output_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.workflow_output
    ADD CONSTRAINT workflow_output_pkey PRIMARY KEY (workflow_uuid);


--
-- Name: workflow_schedules workflow_schedules_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.workflow_schedules
    ADD CONSTRAINT workflow_schedules_pkey PRIMARY KEY (schedule_id);


--
-- Name: workflow_schedules workflow_schedules_schedule_name_key; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.workflow_schedules
    ADD CONSTRAINT workflow_schedules_schedule_name_key UNIQUE (schedule_name);


--
-- Name: workflow_status workflow_status_pkey; Type: CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.workflow_status
    ADD CONSTRAINT workflow_status_pkey PRIMARY KEY (workflow_uuid);


--
-- Name: alembic_version alembic_version_pkc; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);


--
-- Name: api_keys pk_api_keys; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT pk_api_keys PRIMARY KEY (id);


--
-- Name: browser_sessions pk_browser_sessions; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.browser_sessions
    ADD CONSTRAINT pk_browser_sessions PRIMARY KEY (id);


--
-- Name: campaign_fields pk_campaign_fields; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_fields
    ADD CONSTRAINT pk_campaign_fields PRIMARY KEY (field_id, campaign_id);


--
-- Name: campaign_machines pk_campaign_machines; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_machines
    ADD CONSTRAINT pk_campaign_machines PRIMARY KEY (machine_id, campaign_id);


--
-- Name: campaigns pk_campaigns; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaigns
    ADD CONSTRAINT pk_campaigns PRIMARY KEY (id);


--
-- Name: depots pk_depots; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.depots
    ADD CONSTRAINT pk_depots PRIMARY KEY (id);


--
-- Name: districts pk_districts; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.districts
    ADD CONSTRAINT pk_districts PRIMARY KEY (id);


--
-- Name: driver_links pk_driver_links; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.driver_links
    ADD CONSTRAINT pk_driver_links PRIMARY KEY (machine_id);


--
-- Name: events pk_events; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.events
    ADD CONSTRAINT pk_events PRIMARY KEY (id);


--
-- Name: fields pk_fields; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.fields
    ADD CONSTRAINT pk_fields PRIMARY KEY (id);


--
-- Name: fronts pk_fronts; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.fronts
    ADD CONSTRAINT pk_fronts PRIMARY KEY (id);


--
-- Name: heartbeats pk_heartbeats; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.heartbeats
    ADD CONSTRAINT pk_heartbeats PRIMARY KEY (worker_id);


--
-- Name: jobs pk_jobs; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT pk_jobs PRIMARY KEY (id);


--
-- Name: machines pk_machines; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.machines
    ADD CONSTRAINT pk_machines PRIMARY KEY (id);


--
-- Name: people pk_people; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.people
    ADD CONSTRAINT pk_people PRIMARY KEY (id);


--
-- Name: plans pk_plans; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT pk_plans PRIMARY KEY (id);


--
-- Name: road_paths pk_road_paths; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.road_paths
    ADD CONSTRAINT pk_road_paths PRIMARY KEY (key);


--
-- Name: road_tables pk_road_tables; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.road_tables
    ADD CONSTRAINT pk_road_tables PRIMARY KEY (key);


--
-- Name: rosters pk_rosters; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.rosters
    ADD CONSTRAINT pk_rosters PRIMARY KEY (id);


--
-- Name: seen_lists pk_seen_lists; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.seen_lists
    ADD CONSTRAINT pk_seen_lists PRIMARY KEY (campaign_id, machine_id);


--
-- Name: sign_in_links pk_sign_in_links; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sign_in_links
    ADD CONSTRAINT pk_sign_in_links PRIMARY KEY (id);


--
-- Name: tallies pk_tallies; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tallies
    ADD CONSTRAINT pk_tallies PRIMARY KEY (subject_hash);


--
-- Name: api_keys uq_api_keys_secret_hash; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT uq_api_keys_secret_hash UNIQUE (secret_hash);


--
-- Name: browser_sessions uq_browser_sessions_secret_hash; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.browser_sessions
    ADD CONSTRAINT uq_browser_sessions_secret_hash UNIQUE (secret_hash);


--
-- Name: driver_links uq_driver_links_secret; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.driver_links
    ADD CONSTRAINT uq_driver_links_secret UNIQUE (secret);


--
-- Name: events uq_events_campaign_id_public_id; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.events
    ADD CONSTRAINT uq_events_campaign_id_public_id UNIQUE (campaign_id, public_id);


--
-- Name: people uq_people_folded_name; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.people
    ADD CONSTRAINT uq_people_folded_name UNIQUE (folded_name);


--
-- Name: plans uq_plans_campaign_id_version; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT uq_plans_campaign_id_version UNIQUE (campaign_id, version);


--
-- Name: sign_in_links uq_sign_in_links_secret_hash; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sign_in_links
    ADD CONSTRAINT uq_sign_in_links_secret_hash UNIQUE (secret_hash);


--
-- Name: idx_application_versions_owner_timestamp; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_application_versions_owner_timestamp ON dbos.application_versions USING btree (application_name, version_timestamp DESC);


--
-- Name: idx_application_versions_timestamp; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_application_versions_timestamp ON dbos.application_versions USING btree (version_timestamp DESC);


--
-- Name: idx_external_objects_store_created_at; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_external_objects_store_created_at ON dbos.external_objects USING btree (store_id, created_at);


--
-- Name: idx_operation_outputs_completed_at_function_name_v2; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_operation_outputs_completed_at_function_name_v2 ON dbos.operation_outputs USING btree (completed_at_epoch_ms, function_name) INCLUDE (application_name);


--
-- Name: idx_operation_outputs_retention; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_operation_outputs_retention ON dbos.operation_outputs USING btree (retention_timestamp);


--
-- Name: idx_workflow_input_retention; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_input_retention ON dbos.workflow_input USING btree (retention_timestamp);


--
-- Name: idx_workflow_output_retention; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_output_retention ON dbos.workflow_output USING btree (retention_timestamp);


--
-- Name: idx_workflow_status_archive_pending; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_archive_pending ON dbos.workflow_status USING btree (application_name, completed_at, workflow_uuid) WHERE (archive_pending IS TRUE);


--
-- Name: idx_workflow_status_attributes; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_attributes ON dbos.workflow_status USING gin (attributes) WHERE (attributes IS NOT NULL);


--
-- Name: idx_workflow_status_completed_at; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_completed_at ON dbos.workflow_status USING btree (completed_at) WHERE (completed_at IS NOT NULL);


--
-- Name: idx_workflow_status_deadline_v2; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_deadline_v2 ON dbos.workflow_status USING btree (workflow_deadline_epoch_ms) WHERE ((status = ANY (ARRAY['ENQUEUED'::text, 'PENDING'::text, 'DELAYED'::text, 'SUSPENDED'::text])) AND (workflow_deadline_epoch_ms IS NOT NULL));


--
-- Name: idx_workflow_status_delayed; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_delayed ON dbos.workflow_status USING btree (delay_until_epoch_ms) WHERE (status = 'DELAYED'::text);


--
-- Name: idx_workflow_status_failed; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_failed ON dbos.workflow_status USING btree (status, created_at) WHERE (status = ANY (ARRAY['ERROR'::text, 'CANCELLED'::text, 'MAX_RECOVERY_ATTEMPTS_EXCEEDED'::text]));


--
-- Name: idx_workflow_status_forked_from; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_forked_from ON dbos.workflow_status USING btree (forked_from) WHERE (forked_from IS NOT NULL);


--
-- Name: idx_workflow_status_in_flight_v2; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_in_flight_v2 ON dbos.workflow_status USING btree (queue_name, status, priority, created_at) INCLUDE (application_name) WHERE (status = ANY (ARRAY['ENQUEUED'::text, 'PENDING'::text]));


--
-- Name: idx_workflow_status_object; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_object ON dbos.workflow_status USING btree (object_name, created_at) INCLUDE (application_name) WHERE (object_name IS NOT NULL);


--
-- Name: idx_workflow_status_object_id; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_object_id ON dbos.workflow_status USING btree (object_id, created_at) INCLUDE (application_name) WHERE (object_id IS NOT NULL);


--
-- Name: idx_workflow_status_parent_workflow_id; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_parent_workflow_id ON dbos.workflow_status USING btree (parent_workflow_id) WHERE (parent_workflow_id IS NOT NULL);


--
-- Name: idx_workflow_status_partition_dequeue_v3; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_partition_dequeue_v3 ON dbos.workflow_status USING btree (queue_name, status, queue_partition_key, priority, created_at, workflow_uuid) INCLUDE (application_name) WHERE ((status = ANY (ARRAY['ENQUEUED'::text, 'PENDING'::text])) AND (queue_partition_key IS NOT NULL));


--
-- Name: idx_workflow_status_pending; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_pending ON dbos.workflow_status USING btree (created_at) WHERE (status = 'PENDING'::text);


--
-- Name: idx_workflow_status_rate_limited; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_rate_limited ON dbos.workflow_status USING btree (queue_name, started_at_epoch_ms) WHERE (rate_limited = true);


--
-- Name: idx_workflow_status_schedule_name; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_schedule_name ON dbos.workflow_status USING btree (schedule_name) WHERE (schedule_name IS NOT NULL);


--
-- Name: idx_workflow_status_started_at; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_started_at ON dbos.workflow_status USING btree (started_at_epoch_ms) WHERE (started_at_epoch_ms IS NOT NULL);


--
-- Name: idx_workflow_status_suspended; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_status_suspended ON dbos.workflow_status USING btree (delay_until_epoch_ms) WHERE (status = 'SUSPENDED'::text);


--
-- Name: idx_workflow_topic; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX idx_workflow_topic ON dbos.notifications USING btree (destination_uuid, topic);


--
-- Name: uq_application_versions_owner_version; Type: INDEX; Schema: dbos; Owner: -
--

CREATE UNIQUE INDEX uq_application_versions_owner_version ON dbos.application_versions USING btree (application_name, version_name) WHERE (application_name IS NOT NULL);


--
-- Name: uq_application_versions_unclaimed_version; Type: INDEX; Schema: dbos; Owner: -
--

CREATE UNIQUE INDEX uq_application_versions_unclaimed_version ON dbos.application_versions USING btree (version_name) WHERE (application_name IS NULL);


--
-- Name: uq_workflow_status_dedup_id; Type: INDEX; Schema: dbos; Owner: -
--

CREATE UNIQUE INDEX uq_workflow_status_dedup_id ON dbos.workflow_status USING btree (queue_name, deduplication_id) WHERE (deduplication_id IS NOT NULL);


--
-- Name: workflow_status_created_at_index; Type: INDEX; Schema: dbos; Owner: -
--

CREATE INDEX workflow_status_created_at_index ON dbos.workflow_status USING btree (created_at);


--
-- Name: ix_browser_sessions_person_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_browser_sessions_person_id ON public.browser_sessions USING btree (person_id);


--
-- Name: ix_campaign_fields_district_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_campaign_fields_district_id ON public.campaign_fields USING btree (district_id);


--
-- Name: ix_campaign_fields_field_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_campaign_fields_field_id ON public.campaign_fields USING btree (field_id);


--
-- Name: ix_campaign_machines_district_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_campaign_machines_district_id ON public.campaign_machines USING btree (district_id);


--
-- Name: ix_campaign_machines_machine_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_campaign_machines_machine_id ON public.campaign_machines USING btree (machine_id);


--
-- Name: ix_campaigns_review_at; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_campaigns_review_at ON public.campaigns USING btree (review_at);


--
-- Name: ix_campaigns_roads_due_at; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_campaigns_roads_due_at ON public.campaigns USING btree (roads_due_at);


--
-- Name: ix_districts_campaign_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_districts_campaign_id ON public.districts USING btree (campaign_id);


--
-- Name: ix_events_campaign_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_events_campaign_id ON public.events USING btree (campaign_id);


--
-- Name: ix_events_job_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_events_job_id ON public.events USING btree (job_id);


--
-- Name: ix_fronts_campaign_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_fronts_campaign_id ON public.fronts USING btree (campaign_id);


--
-- Name: ix_jobs_campaign_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_jobs_campaign_id ON public.jobs USING btree (campaign_id);


--
-- Name: ix_jobs_status; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_jobs_status ON public.jobs USING btree (status);


--
-- Name: ix_machines_depot_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_machines_depot_id ON public.machines USING btree (depot_id);


--
-- Name: ix_plans_campaign_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_plans_campaign_id ON public.plans USING btree (campaign_id);


--
-- Name: ix_rosters_campaign_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_rosters_campaign_id ON public.rosters USING btree (campaign_id);


--
-- Name: ix_sign_in_links_person_id; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_sign_in_links_person_id ON public.sign_in_links USING btree (person_id);


--
-- Name: notifications dbos_notifications_trigger; Type: TRIGGER; Schema: dbos; Owner: -
--

CREATE TRIGGER dbos_notifications_trigger AFTER INSERT ON dbos.notifications FOR EACH ROW EXECUTE FUNCTION dbos.notifications_function();


--
-- Name: notifications notifications_destination_uuid_fkey; Type: FK CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.notifications
    ADD CONSTRAINT notifications_destination_uuid_fkey FOREIGN KEY (destination_uuid) REFERENCES dbos.workflow_status(workflow_uuid) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: streams streams_workflow_uuid_fkey; Type: FK CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.streams
    ADD CONSTRAINT streams_workflow_uuid_fkey FOREIGN KEY (workflow_uuid) REFERENCES dbos.workflow_status(workflow_uuid) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: workflow_events_history workflow_events_history_workflow_uuid_fkey; Type: FK CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.workflow_events_history
    ADD CONSTRAINT workflow_events_history_workflow_uuid_fkey FOREIGN KEY (workflow_uuid) REFERENCES dbos.workflow_status(workflow_uuid) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: workflow_events workflow_events_workflow_uuid_fkey; Type: FK CONSTRAINT; Schema: dbos; Owner: -
--

ALTER TABLE ONLY dbos.workflow_events
    ADD CONSTRAINT workflow_events_workflow_uuid_fkey FOREIGN KEY (workflow_uuid) REFERENCES dbos.workflow_status(workflow_uuid) ON UPDATE CASCADE ON DELETE CASCADE;


--
-- Name: browser_sessions fk_browser_sessions_person_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.browser_sessions
    ADD CONSTRAINT fk_browser_sessions_person_id FOREIGN KEY (person_id) REFERENCES public.people(id) ON DELETE CASCADE;


--
-- Name: campaign_fields fk_campaign_fields_campaign_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_fields
    ADD CONSTRAINT fk_campaign_fields_campaign_id FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: campaign_fields fk_campaign_fields_district_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_fields
    ADD CONSTRAINT fk_campaign_fields_district_id FOREIGN KEY (district_id) REFERENCES public.districts(id) ON DELETE SET NULL;


--
-- Name: campaign_fields fk_campaign_fields_field_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_fields
    ADD CONSTRAINT fk_campaign_fields_field_id FOREIGN KEY (field_id) REFERENCES public.fields(id) ON DELETE CASCADE;


--
-- Name: campaign_fields fk_campaign_fields_pinned_to; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_fields
    ADD CONSTRAINT fk_campaign_fields_pinned_to FOREIGN KEY (pinned_to) REFERENCES public.machines(id) ON DELETE SET NULL;


--
-- Name: campaign_machines fk_campaign_machines_campaign_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_machines
    ADD CONSTRAINT fk_campaign_machines_campaign_id FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: campaign_machines fk_campaign_machines_district_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_machines
    ADD CONSTRAINT fk_campaign_machines_district_id FOREIGN KEY (district_id) REFERENCES public.districts(id) ON DELETE SET NULL;


--
-- Name: campaign_machines fk_campaign_machines_machine_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_machines
    ADD CONSTRAINT fk_campaign_machines_machine_id FOREIGN KEY (machine_id) REFERENCES public.machines(id) ON DELETE CASCADE;


--
-- Name: districts fk_districts_campaign_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.districts
    ADD CONSTRAINT fk_districts_campaign_id FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: districts fk_districts_depot_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.districts
    ADD CONSTRAINT fk_districts_depot_id FOREIGN KEY (depot_id) REFERENCES public.depots(id) ON DELETE SET NULL;


--
-- Name: driver_links fk_driver_links_machine_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.driver_links
    ADD CONSTRAINT fk_driver_links_machine_id FOREIGN KEY (machine_id) REFERENCES public.machines(id) ON DELETE CASCADE;


--
-- Name: events fk_events_campaign_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.events
    ADD CONSTRAINT fk_events_campaign_id FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: fronts fk_fronts_campaign_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.fronts
    ADD CONSTRAINT fk_fronts_campaign_id FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: fronts fk_fronts_roster_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.fronts
    ADD CONSTRAINT fk_fronts_roster_id FOREIGN KEY (roster_id) REFERENCES public.rosters(id) ON DELETE CASCADE;


--
-- Name: jobs fk_jobs_campaign_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT fk_jobs_campaign_id FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: machines fk_machines_depot_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.machines
    ADD CONSTRAINT fk_machines_depot_id FOREIGN KEY (depot_id) REFERENCES public.depots(id);


--
-- Name: plans fk_plans_campaign_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT fk_plans_campaign_id FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: plans fk_plans_front_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT fk_plans_front_id FOREIGN KEY (front_id) REFERENCES public.fronts(id) ON DELETE CASCADE;


--
-- Name: plans fk_plans_roster_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT fk_plans_roster_id FOREIGN KEY (roster_id) REFERENCES public.rosters(id) ON DELETE CASCADE;


--
-- Name: rosters fk_rosters_campaign_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.rosters
    ADD CONSTRAINT fk_rosters_campaign_id FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: seen_lists fk_seen_lists_campaign_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.seen_lists
    ADD CONSTRAINT fk_seen_lists_campaign_id FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: seen_lists fk_seen_lists_machine_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.seen_lists
    ADD CONSTRAINT fk_seen_lists_machine_id FOREIGN KEY (machine_id) REFERENCES public.machines(id) ON DELETE CASCADE;


--
-- Name: sign_in_links fk_sign_in_links_person_id; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sign_in_links
    ADD CONSTRAINT fk_sign_in_links_person_id FOREIGN KEY (person_id) REFERENCES public.people(id) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


