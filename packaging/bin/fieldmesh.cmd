@echo off
rem Runs Fieldmesh from an unpacked archive.
setlocal
set "FIELDMESH_JAVA=java"
if defined JAVA_HOME set "FIELDMESH_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%FIELDMESH_JAVA%" goto run
if defined JAVA_HOME goto missing
where /q java || goto missing

:run
rem Agents and members run for months and mostly wait, so their heap starts small.
set "FIELDMESH_SMALL=-XX:+UseSerialGC -Xms8m -XX:TieredStopAtLevel=1"
set "FIELDMESH_TUNING=-XX:+UseParallelGC"
if "%~1"=="agent" set "FIELDMESH_TUNING=%FIELDMESH_SMALL%"
if "%~1"=="fleet" if "%~2"=="run" set "FIELDMESH_TUNING=%FIELDMESH_SMALL%"
"%FIELDMESH_JAVA%" %FIELDMESH_TUNING% -XX:MaxRAMPercentage=70 %FIELDMESH_JAVA_OPTIONS% -jar "%~dp0..\lib\fieldmesh.jar" %*
exit /b %ERRORLEVEL%

:missing
echo error: Fieldmesh needs Java 17 or later, and found none. Install it, or set JAVA_HOME.>&2
exit /b 2
