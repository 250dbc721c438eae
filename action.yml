name: packgate
description: Checks the package archives that a build made, and reports findings to the pull request.
branding:
  icon: package
  color: green

# Inputs that the config can also set have no default here: it would always override the config.
inputs:
  paths:
    description: Files, folders and globs, one on each line; a leading ! excludes. Defaults to the config's artifacts, or else a search.
  pack:
    description: Whether to pack the working folder's projects with their own tools first. This runs their code.
    default: "false"
  profile:
    description: The profile of every artifact. By default, name and content decide.
  config:
    description: The config file. Defaults to the nearest packgate.yml, from the working folder up.
  caps:
    description: Caps as name=value, one on each line, such as max_archive_bytes=10MB.
  fail-on:
    description: The severity that fails the step. One of error, warning or never. Defaults to the config's, or else to error.
  if-no-files-found:
    description: What to do when there is no archive. One of error, warn or ignore.
    default: error
  working-directory:
    description: The folder that the other paths count from.
    default: .
  sarif-file:
    description: Where to write the SARIF report. Defaults to the runner's temporary folder.
  upload-sarif:
    description: Whether to upload the SARIF report to code scanning. One of auto, true or false; auto passes over a fork, or a repository without it.
    default: auto
  category:
    description: Keeps this step's comment and code scanning results apart from those of other packgate steps. Derived from the working folder and the matrix.
  matrix:
    description: The job's matrix, for the default category. Leave it as it is.
    default: ${{ toJson(matrix) }}
  comment:
    description: When to comment on the pull request. One of on-findings (or true), which also comments on a notable change; always; or never (or false).
    default: on-findings
  base:
    description: What to compare with. The default, auto, saves an inventory on a push and restores it for a pull request. Otherwise none, published, a folder of earlier artifacts, one archive, or an inventory.
  baseline:
    description: A file of known findings, written by packgate check --write-baseline.
  expect-version:
    description: The version that every package must carry. A leading v is dropped.
  max-per-rule:
    description: How many findings of one rule to list for an artifact, or all. The default is 20; the rest are counted.
  shard:
    description: Check one share of the artifacts, such as 2/8, and leave the delivery to a step with reports.
  reports:
    description: The report files of all shards, or of other jobs, as paths, folders or globs, to merge in place of checking paths.
  github-token:
    description: The token for the upload and the comment.
    default: ${{ github.token }}

outputs:
  verdict:
    description: pass, warn or fail.
  errors:
    description: The number of errors.
  warnings:
    description: The number of warnings.
  sarif-file:
    description: The path of the SARIF report.
  report-file:
    description: The path of the JSON report.
  digests:
    description: A JSON object from each artifact's path to its SHA-256.

runs:
  using: node24
  main: dist/action.js
