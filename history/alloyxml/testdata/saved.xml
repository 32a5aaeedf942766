<alloy>
  <instance bitwidth="4" maxseq="4" mintrace="1" maxtrace="2" command="run saved { some b: Lamp | b.label = &#34;a \&#34;b\&#34;&#34; and b.level = 0 and after always b.level = -3 }" filename="saved.als" tracelength="2" backloop="1">
    <sig label="seq/Int" ID="0" parentID="1" builtin="yes"></sig>
    <sig label="Int" ID="1" parentID="3" builtin="yes"></sig>
    <sig label="String" ID="2" parentID="3" builtin="yes">
      <atom label="&#34;a &#34;b&#34;&#34;"/>
    </sig>
    <sig label="univ" ID="3" builtin="yes"></sig>
    <sig label="this/Lamp" ID="4" parentID="3" abstract="yes"></sig>
    <sig label="this/Bulb" ID="5" parentID="4" one="yes">
      <atom label="Bulb$0"/>
    </sig>
    <field label="label" ID="6" parentID="4">
      <tuple>
        <atom label="Bulb$0"/>
        <atom label="&#34;a &#34;b&#34;&#34;"/>
      </tuple>
      <types>
        <type ID="4"/>
        <type ID="2"/>
      </types>
    </field>
    <field label="level" ID="7" parentID="5" var="yes">
      <tuple>
        <atom label="Bulb$0"/>
        <atom label="0"/>
      </tuple>
      <types>
        <type ID="5"/>
        <type ID="1"/>
      </types>
    </field>
    <skolem label="$saved_b" ID="8">
      <tuple>
        <atom label="Bulb$0"/>
      </tuple>
      <types>
        <type ID="4"/>
      </types>
    </skolem>
  </instance>
  <instance bitwidth="4" maxseq="4" mintrace="1" maxtrace="2" command="run saved { some b: Lamp | b.label = &#34;a \&#34;b\&#34;&#34; and b.level = 0 and after always b.level = -3 }" filename="saved.als" tracelength="2" backloop="1">
    <sig label="seq/Int" ID="0" parentID="1" builtin="yes"></sig>
    <sig label="Int" ID="1" parentID="3" builtin="yes"></sig>
    <sig label="String" ID="2" parentID="3" builtin="yes">
      <atom label="&#34;a &#34;b&#34;&#34;"/>
    </sig>
    <sig label="univ" ID="3" builtin="yes"></sig>
    <sig label="this/Lamp" ID="4" parentID="3" abstract="yes"></sig>
    <sig label="this/Bulb" ID="5" parentID="4" one="yes">
      <atom label="Bulb$0"/>
    </sig>
    <field label="label" ID="6" parentID="4">
      <tuple>
        <atom label="Bulb$0"/>
        <atom label="&#34;a &#34;b&#34;&#34;"/>
      </tuple>
      <types>
        <type ID="4"/>
        <type ID="2"/>
      </types>
    </field>
    <field label="level" ID="7" parentID="5" var="yes">
      <tuple>
        <atom label="Bulb$0"/>
        <atom label="-3"/>
      </tuple>
      <types>
        <type ID="5"/>
        <type ID="1"/>
      </types>
    </field>
    <skolem label="$saved_b" ID="8">
      <tuple>
        <atom label="Bulb$0"/>
      </tuple>
      <types>
        <type ID="4"/>
      </types>
    </skolem>
  </instance>
</alloy>
