@echo off
rem Starts Cutnet. JAVA_HOME chooses the JDK, and CUTNET_JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem Java 17 is the first to know this option.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1 <nul
if errorlevel 1 (
  echo cutnet: needs Java 17 or later; set JAVA_HOME to one 1>&2
  exit /b 1
)

rem The JVM refuses two collectors.
set "COLLECTOR=-XX:+UseSerialGC"
(set CUTNET_JAVA_OPTS & set JAVA_TOOL_OPTIONS & set JDK_JAVA_OPTIONS & set _JAVA_OPTIONS) 2>nul | findstr "+UseSerialGC +UseParallelGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul && set "COLLECTOR="

rem Output is UTF-8. The code page outlives this script, and chcp would use up standard input.
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "PAGE=%%p"
chcp 65001 >nul <nul
"%JAVA%" %COLLECTOR% -XX:MaxRAMPercentage=70 --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow "-Djava.util.logging.SimpleFormatter.format=cutnet: %%5$s%%n" %CUTNET_JAVA_OPTS% -cp "%~dp0..\lib\*" io.cutnet.cli.internal.Main %*
set "CODE=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% >nul <nul
exit /b %CODE%
