@echo off
rem Starts Afterglow from its unpacked archive. Needs Java 17 or later.
setlocal
set "java="
for %%J in (java.exe) do set "java=%%~$PATH:J"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if not defined java goto no_java
if not exist "%java%" goto no_java

rem The class-data archive belongs to one Java and one build, which the stamp describes.
set "lib=%~dp0lib"
set "cache=%~dp0cache"
if not exist "%cache%" mkdir "%cache%" >nul 2>&1
if not exist "%cache%" set "cache=%LOCALAPPDATA%\afterglow\cache"
for %%F in ("%java%") do set "stamp=%%~tF %%~zF"
for %%F in ("%lib%\afterglow.jar") do set "stamp=%stamp% %%~tF %%~zF %%~fF"
set "stamped="
if exist "%cache%\stamp.txt" set /p stamped=<"%cache%\stamp.txt"
if not defined stamped goto first_start
if not "%stamped:"=%"=="%stamp%" goto first_start
if exist "%cache%\classes.jsa" goto use_archive

:first_start
"%java%" -cp "%lib%\afterglow.jar" --dry-run org.afterglow.app.Main >nul 2>&1
if errorlevel 1 goto old_java
set "archive="
"%java%" -cp "%lib%\afterglow.jar" org.afterglow.app.launch.ClassDataArchive "%cache%\classes.jsa" <nul >nul 2>&1
if errorlevel 1 goto start
echo "%stamp%">"%cache%\stamp.txt"

:use_archive
rem An empty one means that this Java cannot make any.
set "archive="
for %%F in ("%cache%\classes.jsa") do if not "%%~zF"=="0" set archive="-XX:SharedArchiveFile=%%~fF"

:start
"%java%" "@%lib%\java-options" %archive% %AFTERGLOW_JAVA_OPTIONS% -cp "%lib%\afterglow.jar" org.afterglow.app.Main %*
exit /b %errorlevel%

:no_java
echo afterglow: Java 17 or later is needed; put java on the PATH or set JAVA_HOME>&2
exit /b 1

:old_java
echo afterglow: Java 17 or later is needed, and "%java%" cannot load the program; install a newer one or set JAVA_HOME>&2
exit /b 1
