<?xml version="1.0" encoding="UTF-8"?>
<!-- A partial document for an invented script. The `d:` attributes are the draft's own. -->
<ucd xmlns="http://www.unicode.org/ns/2003/ucd/1.0" xmlns:d="urn:example:ilvari">
  <description>Ilvari, a draft in XML</description>
  <repertoire>
    <group gc="Lo" bc="L" sc="Ilva" d:status="attested">
      <char cp="1E700" na="ILVARI LETTER A" d:sound="a"/>
      <char cp="1E701" na="ILVARI LETTER I" d:sound="i"/>
      <char cp="1E702" na="ILVARI LETTER U" d:sound="u &amp; o"/>
      <char cp="1E703" na="ILVARI LETTER KHA" d:sound="k" d:status="doubtful">
        <name-alias alias="ILVARI LETTER KA" type="correction"/>
      </char>
      <char cp="1E704" na="ILVARI LIGATURE AI" dt="com" dm="1E700 1E701"/>
      <char first-cp="1E708" last-cp="1E70B" na="ILVARI SIGN-#" gc="So"/>
    </group>
    <reserved first-cp="1E705" last-cp="1E707"/>
  </repertoire>
  <blocks>
    <block first-cp="1E700" last-cp="1E70F" name="Ilvari"/>
  </blocks>
  <named-sequences>
    <named-sequence cps="1E703 1E702" name="ILVARI SYLLABLE KU"/>
  </named-sequences>
  <standardized-variants>
    <standardized-variant cps="1E70B FE00" desc="looped form" when=""/>
  </standardized-variants>
</ucd>
