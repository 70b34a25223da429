@echo off
rem Runs Polarlane on Windows. POLARLANE_OPTS holds options for the JVM, such as -Xmx8g @profiles/cpu/avx2.args.
rem Paths may hold spaces, parentheses, ampersands and exclamation marks. So delayed expansion is off, a path is always
rem in quotes, and none is expanded inside a block or passed to a subroutine.
setlocal EnableExtensions DisableDelayedExpansion
set "ERRORLEVEL="
set "pl_root=%~dp0.."
if not exist "%pl_root%\polarlane.jar" goto no_jar
if not "%pl_root:!\=%"=="%pl_root%" goto bad_folder

set "pl_java="
set "pl_candidate=%JAVA_HOME%\bin\java.exe"
rem JAVA_HOME is often set with quotes around it.
set "pl_candidate=%pl_candidate:"=%"
if defined JAVA_HOME call :try
set "pl_candidate=%pl_root%\runtime\bin\java.exe"
call :try
for %%j in (java.exe) do set "pl_candidate=%%~$PATH:j"
call :try
for %%v in ("Eclipse Adoptium" Java Microsoft "Amazon Corretto" Zulu BellSoft) do (
    set "pl_vendor=%%~v"
    call :try_vendor
)
if not defined pl_java goto no_java

rem The serial collector, unless the user chose one.
set pl_chosen=- %POLARLANE_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS% -
set "pl_chosen=%pl_chosen:"=%"
set "pl_gc=-XX:+UseSerialGC"
if not "%pl_chosen:+Use=%"=="%pl_chosen%" if not "%pl_chosen:GC =%"=="%pl_chosen%" set "pl_gc="

rem The argument files that come with Polarlane are found from any folder.
set pl_options= %POLARLANE_OPTS%
if not exist "profiles\cpu\" call set pl_options=%%pl_options: @profiles= @"%pl_root%"/profiles%%

"%pl_java%" "@%pl_root%\lib\launcher\jvm.args" "-Dpolarlane.home=%pl_root%" %pl_gc% %pl_options% -jar "%pl_root%\polarlane.jar" %*
exit /b %ERRORLEVEL%

:try_vendor
if not exist "%ProgramFiles%\%pl_vendor%\" exit /b
pushd "%ProgramFiles%\%pl_vendor%"
for /d %%h in (*) do (
    set "pl_candidate=%%~fh\bin\java.exe"
    call :try
)
popd
exit /b

rem Sets pl_java to pl_candidate if that is the first Java of 25 or later. It prints: openjdk full version "25.0.3+9"
:try
if defined pl_java exit /b
if not defined pl_candidate exit /b
if not exist "%pl_candidate%" exit /b
set "pl_version=0"
for /f "tokens=2,4" %%a in ('""%%pl_candidate%%" -fullversion 2>&1"') do if "%%a"=="full" set "pl_version=%%~b"
for /f "delims=.+-" %%a in ("%pl_version%") do set "pl_version=%%a"
if %pl_version% GEQ 25 set "pl_java=%pl_candidate%"
exit /b

:no_java
echo polarlane: JDK 25 was not found, and an older Java will not do; install Temurin 25 from https://adoptium.net, or set JAVA_HOME to it 1>&2
exit /b 1

:bad_folder
echo polarlane: Java cannot run from inside a folder whose name ends in '!'; rename it 1>&2
exit /b 1

:no_jar
echo polarlane: the rest of Polarlane is not around this script; unpack the whole archive, and put its bin folder on the PATH 1>&2
exit /b 1
