<?xml version="1.0" encoding="UTF-8"?>
<!-- Characters without `na` take their names from the built-in data. -->
<ucd xmlns="http://www.unicode.org/ns/2003/ucd/1.0">
  <repertoire>
    <char first-cp="0020" last-cp="007E"/>
  </repertoire>
</ucd>
