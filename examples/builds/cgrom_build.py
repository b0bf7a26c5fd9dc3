"""A PlatformIO pre-build script, which runs `cgrom build` and stops the build if that fails."""

import shutil
import subprocess
import sysconfig

from SCons.Script import DefaultEnvironment

env = DefaultEnvironment()
# pip puts the command beside PlatformIO's own, which may not be on the PATH.
cgrom = shutil.which("cgrom", path=sysconfig.get_path("scripts")) or shutil.which("cgrom")
if cgrom is None:
    print("cgrom is not installed: see docs/builds.md in its manual")
    env.Exit(1)
elif subprocess.run([cgrom, "build"], cwd=env.subst("$PROJECT_DIR"), check=False).returncode != 0:
    env.Exit(1)
