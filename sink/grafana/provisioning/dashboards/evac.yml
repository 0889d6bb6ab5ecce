apiVersion: 1
providers:
  - name: evac
    folder: evac
    type: file
    options:
      path: /etc/evac/dashboards
