<?xml version="1.0" encoding="UTF-8"?>
<Talk TalkID="X01M0001">
  <IPU IPUID="0001" IPUStartTime="00000.500" IPUEndTime="00002.250" Channel="L">
    <LUW><SUW OrthographicTranscription="(F えー)" ClauseUnitID="0" Dep_BunsetsuUnitID="0"/></LUW>
    <LUW><SUW OrthographicTranscription="雨" Dep_BunsetsuUnitID="1" Dep_ModifieeBunsetsuUnitID="2"/></LUW>
    <LUW><SUW OrthographicTranscription="が"/></LUW>
    <LUW><SUW OrthographicTranscription="降る" Dep_BunsetsuUnitID="2" Dep_ModifieeBunsetsuUnitID="3"/></LUW>
    <LUW><SUW OrthographicTranscription="ので" ClauseBoundaryLabel="&lt;理由節ノデ&gt;"/></LUW>
  </IPU>
  <IPU IPUID="0002" IPUStartTime="00002.500" IPUEndTime="00004.000" Channel="L">
    <LUW><SUW PlainOrthographicTranscription="帰り" Dep_BunsetsuUnitID="3"/></LUW>
    <LUW><SUW OrthographicTranscription="ます" ClauseBoundaryLabel="[文末]"/></LUW>
    <LUW><SUW OrthographicTranscription="では" ClauseUnitID="1" Dep_BunsetsuUnitID="0"/></LUW>
  </IPU>
</Talk>
