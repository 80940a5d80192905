<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="bad.mps"
   objectiveValue="-2573.4999999999995"
   solutionTypeValue="1"
   solutionTypeString="basic"
   solutionStatusValue="3"
   solutionStatusString="infeasible"
   solutionMethodString="dual"
   primalFeasible="0"
   dualFeasible="1"
   simplexIterations="5"
   writeLevel="1"/>
 <quality
   epRHS="9.9999999999999995e-07"
   epOpt="9.9999999999999995e-07"
   maxPrimalInfeas="4939.9999999999991"
   maxDualInfeas="0"
   maxPrimalResidual="1.1368683772161603e-13"
   maxDualResidual="8.8817841970012523e-16"
   maxX="706.99999999999989"
   maxPi="5.4999999999999991"
   maxSlack="4947.9999999999991"
   maxRedCost="5.9999999999999991"
   kappa="127.69230769230768"/>
 <linearConstraints>
  <constraint name="cap" index="0" status="LL" slack="0" dual="4.4999999999999991"/>
  <constraint name="link" index="1" status="BS" slack="106" dual="-0"/>
  <constraint name="band" index="2" status="UL" slack="9" dual="2.4999999999999996"/>
  <constraint name="floor" index="3" status="LL" slack="0" dual="-5.4999999999999991"/>
  <constraint name="tie" index="4" status="BS" slack="217.99999999999997" dual="-0"/>
  <constraint name="least" index="5" status="BS" slack="4947.9999999999991" dual="0"/>
 </linearConstraints>
 <variables>
  <variable name="x" index="0" status="LL" value="0" reducedCost="-2.9999999999999973"/>
  <variable name="y" index="1" status="UL" value="3" reducedCost="5"/>
  <variable name="free" index="2" status="BS" value="15" reducedCost="0"/>
  <variable name="u" index="3" status="BS" value="-231.99999999999997" reducedCost="0"/>
  <variable name="v" index="4" status="BS" value="706.99999999999989" reducedCost="0"/>
  <variable name="fixed" index="5" status="UL" value="2" reducedCost="2"/>
  <variable name="a_rather_long_column_name" index="6" status="UL" value="5" reducedCost="5.9999999999999991"/>
 </variables>
</CPLEXSolution>
