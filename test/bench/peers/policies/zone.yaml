apiVersion: api.cerbos.dev/v1
resourcePolicy:
  resource: zone
  version: default
  rules:
    - actions: [VIEW_ZONE]
      effect: EFFECT_ALLOW
      roles: [Viewer, Manager]
