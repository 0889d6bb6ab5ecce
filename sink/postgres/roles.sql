-- Makes the database evac, its owner, and a role for Grafana that can only read. Run it once, as a superuser, with
-- psql 15 or later and the two passwords in EVAC_JDBC_PASSWORD and EVAC_GRAFANA_DB_PASSWORD.
\set ON_ERROR_STOP on
\getenv owner_password EVAC_JDBC_PASSWORD
\getenv reader_password EVAC_GRAFANA_DB_PASSWORD

-- The server would log a failed statement with its password.
SET log_min_error_statement = panic;
SET log_statement = none;

BEGIN;
CREATE ROLE evac LOGIN PASSWORD :'owner_password';
CREATE ROLE evac_grafana LOGIN PASSWORD :'reader_password';
ALTER ROLE evac_grafana SET statement_timeout = '30s';
-- Compiling a panel's query takes longer than running it.
ALTER ROLE evac_grafana SET jit = off;
COMMIT;

CREATE DATABASE evac OWNER evac ENCODING 'UTF8' TEMPLATE template0;
REVOKE ALL ON DATABASE evac FROM PUBLIC;
GRANT CONNECT ON DATABASE evac TO evac_grafana;

\connect evac
ALTER DEFAULT PRIVILEGES FOR ROLE evac GRANT SELECT ON TABLES TO evac_grafana;
