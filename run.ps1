#!/usr/bin/env pwsh
# Builds batchlab if anything has changed, and passes the arguments on.
# With none it runs the paper's experiment; with just a file it runs that file.
using namespace System.Management.Automation.Language

# PowerShell reads 007 as 7 and 3,000 as the list 3, 0. It drops --, and parts -t8:00 at its colon.
# batchlab wants its arguments as typed, so they are taken from the text of the call.
function Get-Arguments($invocation, $caller, $values) {
    $wasStartedWithFile = -not $invocation.Line
    $commandLine = [Environment]::GetCommandLineArgs()
    for ($i = 1; $wasStartedWithFile -and $i -lt $commandLine.Count; $i++) {
        $fileName = ($commandLine[$i] -split '[\\/]')[-1]
        if ($fileName -eq $invocation.MyCommand.Name) { return $commandLine | Select-Object -Skip ($i + 1) }
    }

    $elements = @(Find-Call $invocation $caller | ForEach-Object CommandElements | Select-Object -Skip 1)
    Join-Elements $elements $values
}

# Walks the elements of the call beside the values that PowerShell made of them: none of the first --,
# two of -name:value, any number of a splatted @variable, and one of anything else.
function Join-Elements($elements, $values) {
    $dashes = @($elements | Where-Object { $_ -is [CommandParameterAst] -and $_.Extent.Text -eq '--' } | Select-Object -First 1)
    $pairs = @($elements | Where-Object { $_ -is [CommandParameterAst] -and $_.Argument })
    $splats = @($elements | Where-Object { $_ -is [VariableExpressionAst] -and $_.Splatted })
    $splattedCount = $values.Count - ($elements.Count - $dashes.Count + $pairs.Count - $splats.Count)
    $canBeMatched = $splats.Count -eq 1 -or $splattedCount -eq 0
    if (-not $canBeMatched) { return $values | ForEach-Object { Format-Value $_ } }

    $words = @()
    $next = 0
    $endOfLast = -1
    foreach ($element in $elements) {
        if ($element -in $dashes) {
            $words += '--'
        }
        elseif ($element -in $pairs) {
            $words += "-$($element.ParameterName):$(Format-Typed $element.Argument $values[$next + 1])"
            $next += 2
        }
        elseif ($element -in $splats) {
            for ($i = 0; $i -lt $splattedCount; $i++) { $words += Format-Value $values[$next++] }
        }
        elseif ($element.Extent.StartOffset -eq $endOfLast) {
            $words[-1] += Format-Typed $element $values[$next++]
        }
        else {
            $words += Format-Typed $element $values[$next++]
        }
        $endOfLast = $element.Extent.EndOffset
    }
    $words
}

function Find-Call($invocation, $caller) {
    if (-not $caller.Position) { return }
    $source = [Parser]::ParseInput($caller.Position.StartScriptPosition.GetFullScript(), [ref]$null, [ref]$null)
    $source.FindAll({ $args[0] -is [CommandAst] }, $true) | Where-Object {
        $_.Extent.StartLineNumber -eq $invocation.ScriptLineNumber -and $_.Extent.StartColumnNumber -eq $invocation.OffsetInLine
    }
}

function Format-Typed($element, $value) {
    if ($element -is [ArrayLiteralAst]) {
        $items = for ($i = 0; $i -lt $element.Elements.Count; $i++) { Format-Typed $element.Elements[$i] $value[$i] }
        return $items -join ','
    }

    $isNumber = $element -is [ConstantExpressionAst] -and $element -isnot [StringConstantExpressionAst]
    if ($isNumber) { $element.Extent.Text } else { Format-Value $value }
}

# A number that comes through a function still knows how it was typed. The numbers of a list do not.
function Format-Value($value) {
    if ($value -is [ValueType]) { return $value.psobject.ToString($null, [cultureinfo]::InvariantCulture) }
    if ($value -isnot [array]) { return "$value" }
    if (@($value | Where-Object { $_ -is [ValueType] }).Count -eq 0) { return $value -join ',' }

    [Console]::Error.WriteLine("error: PowerShell read an argument as the list $($value -join ', '). Put it in quotes, as in '3,000'.")
    exit 2
}

# A command is never taken for a file of the same name. The tool's help has an example of each command.
function Test-Experiment([string]$word, $program) {
    if ($word -match '^(-|$)') { return $false }
    if ($word -match '\.ya?ml$') { return $true }
    if (-not (Test-Path -LiteralPath $word -PathType Leaf)) { return $false }
    -not (@(dotnet $program --help) -cmatch "^ *batchlab $([regex]::Escape($word))( |$)")
}

# Backslashes are doubled only before a quote.
function Format-Quoted([string]$word) {
    '"' + ($word -replace '(\\*)"', '$1$1\"' -replace '(\\+)$', '$1$1') + '"'
}

$arguments = @(Get-Arguments $MyInvocation @(Get-PSCallStack)[1] $args)
$tool = Join-Path $PSScriptRoot 'artifacts/tool'
$program = Join-Path $tool 'batchlab.dll'
$stamp = Join-Path $tool 'built'

$isStale = -not ((Test-Path -LiteralPath $stamp) -and (Test-Path -LiteralPath $program))
if (-not $isStale) {
    $built = (Get-Item -LiteralPath $stamp).LastWriteTimeUtc
    $inputs = @(Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'src'), (Join-Path $PSScriptRoot 'experiments/literature'), (Join-Path $PSScriptRoot 'experiments/own-solvers') -Recurse)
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

if ($arguments.Count -eq 0) {
    $arguments = 'run', (Join-Path $PSScriptRoot 'experiments/paper.yaml')
}
elseif (Test-Experiment $arguments[0] $program) {
    $arguments = @('run') + $arguments
}

# Windows PowerShell mangles quotes, empty words and final backslashes. After --% it passes on a line that is quoted here.
$PSNativeCommandArgumentPassing = 'Legacy'
$env:BATCHLAB_COMMAND_LINE = (@($program) + $arguments | ForEach-Object { Format-Quoted $_ }) -join ' '
try {
    dotnet --% %BATCHLAB_COMMAND_LINE%
}
finally {
    $env:BATCHLAB_COMMAND_LINE = $null
}
exit $LASTEXITCODE
