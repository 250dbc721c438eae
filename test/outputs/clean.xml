<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="packgate" tests="1" failures="0" errors="0">
  <testsuite name="sound.tgz" tests="1" failures="0" errors="0" time="0">
    <testcase classname="sound.tgz" name="conforms to archive" file="sound.tgz" time="0"/>
  </testsuite>
</testsuites>
