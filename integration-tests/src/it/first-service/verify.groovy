// Once on each of the three sets of Jackson versions.
assert new File(basedir, 'build.log').readLines().count('Greeting[text=Hello, world!]') == 3
assert new File(basedir, 'target/classes/META-INF/openrpc/hello.Greeter/openrpc.json').text
    .contains('Greets somebody.')
