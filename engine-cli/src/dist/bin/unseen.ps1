# Starts unseen. JAVA_HOME chooses the JDK, and UNSEEN_JAVA_OPTS adds JVM flags, such as -Xmx16g.
# The arguments go by a file, so that neither cmd, nor quoting, nor a code page can change a formula.
$ErrorActionPreference = 'Stop'

$wanted = 'java'
if ($env:JAVA_HOME) { $wanted = [IO.Path]::Combine($env:JAVA_HOME.Trim('"'), 'bin', 'java') }
$java = Get-Command ([WildcardPattern]::Escape($wanted)) -CommandType Application -ErrorAction Ignore |
    Select-Object -First 1
if (-not $java) {
    [Console]::Error.WriteLine('error: unseen needs Java 17 or later. Install it, or set JAVA_HOME.')
    exit 1
}

# The flags are those of the Unix launcher, which explains them.
$flags = '-XX:+UseSerialGC -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable -XX:PerMethodTrapLimit=10000'
$flags += ' -XX:Tier3InvocationThreshold=60 -XX:Tier3MinInvocationThreshold=16 -XX:Tier3CompileThreshold=500'
$flags += ' -XX:Tier3BackEdgeThreshold=2000 -XX:MaxTenuringThreshold=2'
$flags += ' -XX:Tier4InvocationThreshold=20000 -XX:Tier4CompileThreshold=40000 -XX:Tier4BackEdgeThreshold=5000000'
$options = -split "$flags $env:UNSEEN_JAVA_OPTS"
$jar = [IO.Path]::Combine($PSScriptRoot, '..', 'lib', 'unseen.jar')
$commands = [IO.Path]::Combine($PSScriptRoot, '..', 'lib', 'compiler-commands.txt')

# PowerShell makes a list of a,b and a number of 007. Joining gives them back as they were typed.
$words = @(foreach ($word in $args) { $word -join ',' })

$file = [IO.Path]::GetTempFileName()
$encoding = [Console]::OutputEncoding
try {
    if ($words.Count -gt 0 -and $words[0] -ne '--arguments') {
        [IO.File]::WriteAllLines($file, [string[]]($words -replace '[\r\n]+', ' '))
        $words = '--arguments', $file
    }
    # A host with no console has no encoding to set.
    try { [Console]::OutputEncoding = [Text.UTF8Encoding]::new($false) } catch { $encoding = $null }
    # Windows PowerShell would otherwise stop at the first warning, if errors are redirected.
    $ErrorActionPreference = 'Continue'
    & $java @options "-XX:CompileCommandFile=$commands" -jar $jar @words
    exit $LASTEXITCODE
} finally {
    if ($encoding) { [Console]::OutputEncoding = $encoding }
    [IO.File]::Delete($file)
}
