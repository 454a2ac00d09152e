// Four tests are the tutorial's, and two are those of the page on testing.
assert new File(basedir, 'build.log').text.contains('Tests run: 6, Failures: 0, Errors: 0, Skipped: 0')
