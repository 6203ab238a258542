<?xml version="1.0" encoding="UTF-8"?>
<ldml>
  <annotations>
    <annotation cp="&amp;">and | ligature</annotation>
    <annotation cp="&amp;" type="tts">and sign</annotation>
  </annotations>
</ldml>
