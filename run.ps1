#!/usr/bin/env pwsh
# Builds batchlab if anything has changed, and passes the arguments on.
# With none it runs the paper's experiment; with just a file it runs that file.
$tool = Join-Path $PSScriptRoot 'artifacts/tool'
$program = Join-Path $tool 'batchlab.dll'
$stamp = Join-Path $tool 'built'

$isStale = -not ((Test-Path -LiteralPath $stamp) -and (Test-Path -LiteralPath $program))
if (-not $isStale) {
    $built = (Get-Item -LiteralPath $stamp).LastWriteTimeUtc
    $inputs = @(Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'src') -Recurse)
    $inputs += Get-ChildItem -LiteralPath $PSScriptRoot -File | Where-Object Extension -In '.props', '.json'
    $isStale = [bool]($inputs | Where-Object LastWriteTimeUtc -GT $built)
}

if (-not (Get-Command dotnet -ErrorAction SilentlyContinue) -or ($isStale -and -not ((dotnet --list-sdks) -match '^[1-9][0-9]\.'))) {
    [Console]::Error.WriteLine('BatchSizingLab needs the .NET SDK, version 10 or later. Get it from https://dotnet.microsoft.com/download')
    exit 1
}

if ($isStale) {
    [Console]::Error.WriteLine('Building batchlab...')
    # Dated before the build, so that an edit made during it counts as a change.
    $started = [DateTime]::UtcNow
    $log = dotnet build (Join-Path $PSScriptRoot 'src/BatchSizingLab') --configuration Release --output $tool --nologo --disable-build-servers '-p:RunAnalyzers=false'
    if ($LASTEXITCODE -ne 0) {
        [Console]::Error.WriteLine($log -join [Environment]::NewLine)
        exit 1
    }
    [IO.File]::WriteAllText($stamp, '')
    [IO.File]::SetLastWriteTimeUtc($stamp, $started)
}

# PowerShell reads 4e6 as a number and 1,2 as a list; batchlab wants them as typed.
$arguments = @($args | ForEach-Object { if ($_ -is [array]) { $_ -join ',' } else { "$_" } })
if ($arguments.Count -eq 0) {
    $arguments = 'run', (Join-Path $PSScriptRoot 'experiments/paper.yaml')
}
elseif ($arguments[0] -notmatch '^(-|(run|check|solve|status|report|replay|submit|init)$)' -and
    ($arguments[0] -match '\.ya?ml$' -or (Test-Path -LiteralPath $arguments[0] -PathType Leaf))) {
    $arguments = @('run') + $arguments
}
dotnet $program @arguments
exit $LASTEXITCODE
