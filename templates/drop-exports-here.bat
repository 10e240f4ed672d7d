@echo off
rem Drop ETABS exports, or their folder, on this file. The report is written beside them.
rem Seret berkas ekspor ETABS, atau foldernya, ke berkas ini. Laporan ditulis di sebelahnya.
rem For Indonesian, add --lang id to the line with "check" below.
setlocal
if "%~1"=="" (
    echo Drop ETABS exports on this file. / Seret berkas ekspor ETABS ke berkas ini.
    goto end
)

rem The first that is there: the environment that the README sets up, one on the PATH, or Python's own.
set GEMPACHECK=py -m gempacheck
where gempacheck >nul 2>nul && set GEMPACHECK=gempacheck
if exist "%~dp0..\.venv\Scripts\gempacheck.exe" set GEMPACHECK="%~dp0..\.venv\Scripts\gempacheck.exe"

pushd "%~dp1"
%GEMPACHECK% check %*
popd

:end
pause
