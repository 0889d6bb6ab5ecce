# Grafana fills in the variables from its environment.
apiVersion: 1
datasources:
  - name: evac PostgreSQL
    uid: evac-postgres
    type: grafana-postgresql-datasource
    url: $EVAC_GRAFANA_DB_ADDRESS
    user: evac_grafana
    jsonData:
      database: evac
      sslmode: $EVAC_GRAFANA_DB_SSLMODE
      postgresVersion: 1500
      maxOpenConns: 10
    secureJsonData:
      password: $EVAC_GRAFANA_DB_PASSWORD
  - name: evac Prometheus
    uid: evac-prometheus
    type: prometheus
    access: proxy
    url: $EVAC_GRAFANA_PROMETHEUS_URL
