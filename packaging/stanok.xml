<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x.gcode">
    <comment>G-code program</comment>
    <comment xml:lang="ru">Управляющая программа</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.nc"/>
    <glob pattern="*.ngc"/>
    <glob pattern="*.tap"/>
    <glob pattern="*.gcode"/>
  </mime-type>
  <mime-type type="application/x-stanok-assignment">
    <comment>Stanok assignment</comment>
    <comment xml:lang="ru">Задание Stanok</comment>
    <icon name="stanok"/>
    <glob pattern="*.stanok-assignment"/>
  </mime-type>
</mime-info>
