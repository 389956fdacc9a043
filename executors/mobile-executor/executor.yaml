format_version: 1
description: An Android or iPhone app, on a device, an emulator or a simulator

host_tools:
  - name: agent-device
    # Secrets reach it through --text-stdin, so a release without that flag will not do.
    check: AGENT_DEVICE_NO_UPDATE_NOTIFIER=1 agent-device help fill | grep -q -e --text-stdin
    install: npm install --global agent-device@0.21.36
    hint: agent-device needs Node 22.12 or later, and Xcode for an iPhone.
  - name: adb
    check: '[ "$PROOFRUN_VAR_PLATFORM" != android ] || adb version'
    hint: Install the Android SDK's platform-tools, and put that folder on the PATH.

driver:
  command: bin/mobile
  session_env: MOBILE_SESSION
  session_flag: --session
  max_sessions: 1

variables:
  platform:
    description: The kind of device, android or ios.
    required: true
    choices: [android, ios]
  app:
    description: The package name or bundle id of the app, which must be installed.
    required: true

inputs:
  device:
    description: The device's serial, UDID or name. By default, the only one that is running.
    resolve_command: bin/mobile running-device
