@echo off
rem Runs Fieldmesh from an unpacked archive.
setlocal
set "FIELDMESH_JAVA=java"
if defined JAVA_HOME set "FIELDMESH_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%FIELDMESH_JAVA%" goto run
if defined JAVA_HOME goto missing
where /q java || goto missing

:run
"%FIELDMESH_JAVA%" -XX:+UseParallelGC -XX:MaxRAMPercentage=70 %FIELDMESH_JAVA_OPTIONS% -jar "%~dp0..\lib\fieldmesh.jar" %*
exit /b %ERRORLEVEL%

:missing
echo error: Fieldmesh needs Java 17 or later, and found none. Install it, or set JAVA_HOME.>&2
exit /b 2
