<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-tilewright-project">
    <comment>Tilewright project</comment>
    <sub-class-of type="text/plain"/>
    <icon name="tilewright"/>
    <glob pattern="*.tilewright"/>
    <magic>
      <match type="string" offset="0" value="tilewright_project:"/>
    </magic>
  </mime-type>
</mime-info>
