@rem The scripts in package.json use `exec`, which the Windows shell lacks.
@%*
