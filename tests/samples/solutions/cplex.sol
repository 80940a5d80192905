<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="max.mps"
   objectiveValue="53.91847041847042"
   solutionTypeValue="1"
   solutionTypeString="basic"
   solutionStatusValue="1"
   solutionStatusString="optimal"
   solutionMethodString="dual"
   primalFeasible="1"
   dualFeasible="1"
   simplexIterations="5"
   writeLevel="1"/>
 <quality
   epRHS="9.9999999999999995e-07"
   epOpt="9.9999999999999995e-07"
   maxPrimalInfeas="0"
   maxDualInfeas="0"
   maxPrimalResidual="7.049916206369744e-15"
   maxDualResidual="3.3306690738754696e-16"
   maxX="4.8181818181818183"
   maxPi="1.5454545454545454"
   maxSlack="63.25252525252526"
   maxRedCost="2.2878787878787881"
   kappa="13.013365983062952"/>
 <linearConstraints>
  <constraint name="cap" index="0" status="LL" slack="0" dual="1.5454545454545454"/>
  <constraint name="link" index="1" status="LL" slack="0" dual="0.36363636363636365"/>
  <constraint name="band" index="2" status="UL" slack="9" dual="0.61111111111111105"/>
  <constraint name="floor" index="3" status="BS" slack="-63.25252525252526" dual="0"/>
  <constraint name="tie" index="4" status="LL" slack="0" dual="0.16666666666666666"/>
  <constraint name="least" index="5" status="LL" slack="0" dual="-0.51587301587301582"/>
 </linearConstraints>
 <variables>
  <variable name="x" index="0" status="BS" value="4.8181818181818183" reducedCost="0"/>
  <variable name="y" index="1" status="UL" value="3" reducedCost="2.2878787878787881"/>
  <variable name="free" index="2" status="BS" value="0.54545454545454541" reducedCost="0"/>
  <variable name="u" index="3" status="BS" value="3.6190476190476191" reducedCost="0"/>
  <variable name="v" index="4" status="BS" value="0.14285714285714285" reducedCost="0"/>
  <variable name="fixed" index="5" status="LL" value="2" reducedCost="-0.54545454545454541"/>
  <variable name="a_rather_long_column_name" index="6" status="BS" value="-0.87301587301587302" reducedCost="0"/>
 </variables>
</CPLEXSolution>
