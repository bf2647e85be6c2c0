<?xml version="1.0" encoding="utf-8"?><a><b id="1"><Name>Sol &amp; <i>Mar</i></Name><Images><ImagePath>a.jpg</ImagePath><ImagePath>b.jpg</ImagePath></Images>
<roomTypes><roomType><code>d</code><price>80</price></roomType></roomTypes></b><b><Name><![CDATA[Río]]></Name></b></a>
