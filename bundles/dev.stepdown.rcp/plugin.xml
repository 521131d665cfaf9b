<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="dev.stepdown.rcp.internal.Application"/></application>
  </extension>

  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="%product" application="dev.stepdown.rcp.application">
      <property name="appName" value="%product"/>
      <property name="aboutText" value="%about"/>
      <property name="aboutImage" value="icons/stepdown128.png"/>
      <property name="windowImages" value="icons/stepdown16.png,icons/stepdown32.png,icons/stepdown128.png"/>
      <property name="preferenceCustomization" value="preferences.ini"/>
    </product>
  </extension>

  <extension point="org.eclipse.ui.perspectives">
    <perspective id="dev.stepdown.rcp.perspective" name="%product" class="dev.stepdown.rcp.internal.Perspective"/>
  </extension>

  <extension point="org.eclipse.ui.views">
    <view id="org.eclipse.ui.views.ProgressView" name="%progress" icon="icons/stepdown16.png" class="org.eclipse.ui.ExtensionFactory:progressView"/>
  </extension>

  <extension point="org.eclipse.ui.editors">
    <editor id="dev.stepdown.rcp.start" name="%start" icon="icons/stepdown16.png" class="dev.stepdown.rcp.internal.StartPage"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="dev.stepdown.rcp.open" name="%command.open"/>
  </extension>

  <extension point="org.eclipse.ui.bindings">
    <key commandId="dev.stepdown.rcp.open" sequence="M1+O" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
</plugin>
