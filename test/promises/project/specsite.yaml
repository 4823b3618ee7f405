format: 1
siteUrl: https://specs.example.org
baseline: known.json
rules:
  untested-class: error
sources:
  - path: lamps
    base: https://specs.example.org/lamps/1.0
