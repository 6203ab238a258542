<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented language, under a code that is kept for private use. -->
<ldml>
  <identity><language type="qaa"/></identity>
  <characters>
    <exemplarCharacters>[a b {ch} d e i k-p r-u]</exemplarCharacters>
    <exemplarCharacters type="auxiliary">[f g]</exemplarCharacters>
    <exemplarCharacters type="index">[A B D E I K-P R-U]</exemplarCharacters>
    <exemplarCharacters type="numbers">[0-9 %]</exemplarCharacters>
    <exemplarCharacters type="punctuation">[\- , . ! ? « »]</exemplarCharacters>
  </characters>
  <delimiters>
    <quotationStart>«</quotationStart>
    <quotationEnd>»</quotationEnd>
  </delimiters>
</ldml>
