version: 1
artifacts:
  - { paths: "dist/*.tgz", profile: library, caps: { max_entries: 100 } }
caps: { max_archive_bytes: 1MB, max_growth: 10% }
rules: { archive/case-collision: error }
ignore:
  - { rule: hygiene/litter, entry: .DS_Store, artifact: "dist/*", until: 2999-01-01 }
profiles:
  library: { extends: npm, require: [CHANGELOG.md], schemas: { package.json: schema.json } }
upload-rules: false
