<?xml version="1.0" encoding="UTF-8"?>
<!-- A region that borrows more letters, and inherits all else from qaa.xml. -->
<ldml>
  <identity><language type="qaa"/><territory type="XA"/></identity>
  <characters>
    <exemplarCharacters type="auxiliary">[f g w-z \u014B]</exemplarCharacters>
    <exemplarCharacters type="numbers">↑↑↑</exemplarCharacters>
  </characters>
</ldml>
