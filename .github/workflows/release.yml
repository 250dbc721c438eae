name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]

permissions:
  contents: write
  id-token: write

jobs:
  release:
    runs-on: ubuntu-latest
    env:
      TAG: ${{ github.ref_name }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: bash .ci/run
      - run: npm pack
      - uses: ./
        with:
          paths: packgate-*.tgz
          expect-version: ${{ github.ref_name }}
          fail-on: warning
          upload-sarif: false
      - run: gh release create "$TAG" packgate-*.tgz --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
      - name: Move the major tag
        run: git tag -f "${TAG%%.*}" && git push -f origin "refs/tags/${TAG%%.*}"
      - name: Publish to npm
        if: vars.PUBLISH_TO_NPM == 'true'
        run: npm publish ./packgate-*.tgz
