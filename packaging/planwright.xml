<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-planwright-rules">
    <comment>Planwright design rules</comment>
    <sub-class-of type="text/plain"/>
    <icon name="planwright"/>
    <!-- udev, polkit and others also end their files in .rules, so ours are told by their content. -->
    <magic priority="40">
      <match type="string" offset="0:2048" value="space {">
        <match type="string" offset="0:3072" value="  trays: "/>
      </match>
      <match type="string" offset="0:2048" value="style &quot;queen-anne&quot;"/>
      <match type="string" offset="0:2048" value="style &quot;rowhouse&quot;"/>
      <match type="string" offset="0:3072" value="&quot; {\n">
        <match type="string" offset="0:4000" value=" tray("/>
        <match type="string" offset="0:4000" value=" room("/>
      </match>
    </magic>
  </mime-type>
</mime-info>
