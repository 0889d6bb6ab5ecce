# Every gateway reports every station, so station figures are taken with max.
groups:
  - name: evac
    rules:
      - record: evac:station_blocked:increase1h
        expr: max by (zone, station) (clamp_min(delta(evac_station_blocked[1h]), 0))
      - record: evac:station_tries:increase1h
        expr: evac:station_blocked:increase1h + max by (zone, station) (clamp_min(delta(evac_station_served[1h]), 0))

      # With fewer tries, one blocked driver would be a miss.
      - alert: EvacQosMissed
        expr: >-
          evac:station_blocked:increase1h / (evac:station_tries:increase1h >= 20)
          > max by (zone, station) (evac_station_target)
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.station }} blocked {{ $value | humanizePercentage }} of the last hour's tries, which is over its target."

      - alert: EvacChargersSilent
        expr: max by (zone, station) (evac_station_silent_chargers) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.station }} has silent chargers: {{ $value }}. Check their power and network."

      - alert: EvacPipelineStalled
        expr: evac_ready == 0 or evac_worker_running == 0 or up{job=~"evac.*"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is down or is not renewing prices. Check its log, and Kafka."

      - alert: EvacSinkStalled
        expr: >-
          max by (table) (min_over_time(evac_connect_lag_records[5m])) > 0
          and max by (table) (changes(evac_connect_position_records[5m])) == 0
          or max by (table) (evac_connect_running) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The table {{ $labels.table }} is not being filled. Check evac connect's log, and PostgreSQL."
