# For docker-compose.yml. The alert rules expect jobs whose names start with evac.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: evac
    authorization:
      credentials_file: /run/secrets/monitor_token
    static_configs:
      - targets: ["demo:8080"]
  - job_name: evac-connect
    static_configs:
      - targets: ["connect:8084"]
