<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-planwright-rules">
    <comment>Planwright design rules</comment>
    <sub-class-of type="text/plain"/>
    <icon name="planwright"/>
    <glob pattern="*.rules"/>
  </mime-type>
</mime-info>
