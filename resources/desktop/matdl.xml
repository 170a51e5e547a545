<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-matdl-session">
    <comment>MatDL Workbench session</comment>
    <sub-class-of type="application/json"/>
    <icon name="matdl"/>
    <glob pattern="*.matdl"/>
  </mime-type>
</mime-info>
