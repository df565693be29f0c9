<?xml version='1.0' encoding='UTF-8'?>
<model>
 <constraints>
  <min_nvalue>
   <MIN><integer value='2'/></MIN>
   <VARIABLES><collection>
    <item><var><integer value='1'/></var></item>
    <item><var><integer value='8'/></var></item>
    <item><var><integer value='-1'/></var></item>
    <item><var><integer value='8'/></var></item>
    <item><var><integer value='1'/></var></item>
   </collection></VARIABLES>
  </min_nvalue>
  <in_same_partition>
   <VAR1><integer value='1'/></VAR1>
   <VAR2><integer value='2'/></VAR2>
   <PARTITIONS><collection>
    <item><p><collection>
     <item><val><integer value='1'/></val></item>
     <item><val><integer value='2'/></val></item>
    </collection></p></item>
    <item><p><collection>
     <item><val><integer value='3'/></val></item>
    </collection></p></item>
   </collection></PARTITIONS>
  </in_same_partition>
  <cumulative>
   <TASKS><collection>
    <item><origin><integer value='0'/></origin><duration><integer value='2'/></duration><height><integer value='1'/></height></item>
   </collection></TASKS>
   <LIMIT><integer value='1'/></LIMIT>
  </cumulative>
  <open_alldifferent>
   <S><integerset><integer value='1'/><integer value='3'/></integerset></S>
   <VARIABLES><collection>
    <item><var><integer value='4'/></var></item>
    <item><var><integer value='4'/></var></item>
    <item><var><integer value='5'/></var></item>
   </collection></VARIABLES>
  </open_alldifferent>
  <arith>
   <VARIABLES><collection>
    <item><var><integer value='1'/></var></item>
    <item><var><integer value='2'/></var></item>
   </collection></VARIABLES>
   <RELOP><atom value='LE'/></RELOP>
   <VALUE><integer value='2'/></VALUE>
  </arith>
 </constraints>
</model>
