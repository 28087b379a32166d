@echo off
rem Starts unseen. JAVA_HOME chooses the JDK, and UNSEEN_JAVA_OPTS adds JVM flags, such as -Xmx16g.
rem There are no bracketed blocks here, since a bracket in a path or a formula would end one.
setlocal EnableExtensions DisableDelayedExpansion

if defined JAVA_HOME goto home
set "UNSEEN_JAVA="
for %%j in (java.exe) do set "UNSEEN_JAVA=%%~$PATH:j"
goto check

:home
set "UNSEEN_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:check
if exist "%UNSEEN_JAVA%" goto run
>&2 echo error: unseen needs Java 17 or later. Install it, or set JAVA_HOME.
exit /b 1

:run
rem The flags are those of the Unix launcher, which explains them.
set "UNSEEN_FLAGS=-XX:+UseSerialGC -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable -XX:PerMethodTrapLimit=10000"
set "UNSEEN_FLAGS=%UNSEEN_FLAGS% -XX:Tier3InvocationThreshold=60 -XX:Tier3MinInvocationThreshold=16 -XX:Tier3CompileThreshold=500"
set "UNSEEN_FLAGS=%UNSEEN_FLAGS% -XX:Tier3BackEdgeThreshold=2000 -XX:MaxTenuringThreshold=2"
set "UNSEEN_FLAGS=%UNSEEN_FLAGS% -XX:Tier4InvocationThreshold=20000 -XX:Tier4CompileThreshold=40000 -XX:Tier4BackEdgeThreshold=5000000"
"%UNSEEN_JAVA%" %UNSEEN_FLAGS% "-XX:CompileCommandFile=%~dp0..\lib\compiler-commands.txt" %UNSEEN_JAVA_OPTS% -jar "%~dp0..\lib\unseen.jar" %*
exit /b %ERRORLEVEL%
