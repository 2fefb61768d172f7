@echo off
rem Starts Cutnet. JAVA_HOME chooses the JDK, and CUTNET_JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=70 --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %CUTNET_JAVA_OPTS% -cp "%~dp0..\lib\*" io.cutnet.cli.internal.Main %*
exit /b %ERRORLEVEL%
