<?xml version='1.0' encoding='UTF-8'?>
<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="https://ptb.de/dcc https://ptb.de/dcc/v3.3.0/dcc.xsd" schemaVersion="3.3.0">
  <dcc:administrativeData>
    <dcc:dccSoftware>
      <dcc:software>
        <dcc:name>
          <dcc:content lang="en">gmigen</dcc:content>
        </dcc:name>
        <dcc:release>v1.0.0</dcc:release>
      </dcc:software>
    </dcc:dccSoftware>
    <dcc:refTypeDefinitions>
      <dcc:refTypeDefinition>
        <dcc:name>
          <dcc:content lang="en">gmigen certificate format</dcc:content>
        </dcc:name>
        <dcc:namespace>gmigen</dcc:namespace>
        <dcc:link>urn:gmigen:certificate</dcc:link>
        <dcc:release>v1</dcc:release>
      </dcc:refTypeDefinition>
    </dcc:refTypeDefinitions>
    <dcc:coreData>
      <dcc:countryCodeISO3166_1>DE</dcc:countryCodeISO3166_1>
      <dcc:usedLangCodeISO639_1>en</dcc:usedLangCodeISO639_1>
      <dcc:mandatoryLangCodeISO639_1>en</dcc:mandatoryLangCodeISO639_1>
      <dcc:uniqueIdentifier>EXAMPLE-0001</dcc:uniqueIdentifier>
      <dcc:identifications>
        <dcc:identification>
          <dcc:issuer>customer</dcc:issuer>
          <dcc:value>EX-ORDER-1</dcc:value>
          <dcc:name>
            <dcc:content lang="en">Order</dcc:content>
          </dcc:name>
        </dcc:identification>
      </dcc:identifications>
      <dcc:receiptDate>2026-03-02</dcc:receiptDate>
      <dcc:beginPerformanceDate>2026-03-04</dcc:beginPerformanceDate>
      <dcc:endPerformanceDate>2026-03-04</dcc:endPerformanceDate>
      <dcc:performanceLocation>laboratory</dcc:performanceLocation>
      <dcc:issueDate>2026-03-06</dcc:issueDate>
    </dcc:coreData>
    <dcc:items>
      <dcc:item>
        <dcc:name>
          <dcc:content lang="en">Eccentric disc</dcc:content>
        </dcc:name>
        <dcc:equipmentClass>
          <dcc:reference>gmigen</dcc:reference>
          <dcc:classID>eccentric-disc</dcc:classID>
        </dcc:equipmentClass>
        <dcc:description>
          <dcc:content lang="en">Hardened steel; Clean and undamaged on receipt</dcc:content>
        </dcc:description>
        <dcc:manufacturer>
          <dcc:name>
            <dcc:content lang="en">Example Artifact Maker</dcc:content>
          </dcc:name>
        </dcc:manufacturer>
        <dcc:model>DISC-1</dcc:model>
        <dcc:identifications>
          <dcc:identification>
            <dcc:issuer>manufacturer</dcc:issuer>
            <dcc:value>EX-SN-1</dcc:value>
            <dcc:name>
              <dcc:content lang="en">Serial number</dcc:content>
            </dcc:name>
          </dcc:identification>
        </dcc:identifications>
        <dcc:itemQuantities>
          <dcc:itemQuantity refType="gmigen_diameter_mm">
            <dcc:name>
              <dcc:content lang="en">Diameter</dcc:content>
            </dcc:name>
            <si:real>
              <si:value>50</si:value>
              <si:unit>\milli\metre</si:unit>
            </si:real>
          </dcc:itemQuantity>
          <dcc:itemQuantity refType="gmigen_kickout_um">
            <dcc:name>
              <dcc:content lang="en">Kickout</dcc:content>
            </dcc:name>
            <si:real>
              <si:value>20</si:value>
              <si:unit>\micro\metre</si:unit>
            </si:real>
          </dcc:itemQuantity>
        </dcc:itemQuantities>
      </dcc:item>
    </dcc:items>
    <dcc:calibrationLaboratory>
      <dcc:contact>
        <dcc:name>
          <dcc:content lang="en">Example Gear Calibration Laboratory</dcc:content>
        </dcc:name>
        <dcc:eMail>lab@example.org</dcc:eMail>
        <dcc:location>
          <dcc:street>1 Example Street</dcc:street>
          <dcc:postCode>00000</dcc:postCode>
          <dcc:city>Exampletown</dcc:city>
          <dcc:countryCode>DE</dcc:countryCode>
        </dcc:location>
      </dcc:contact>
      <dcc:cryptElectronicSeal>false</dcc:cryptElectronicSeal>
    </dcc:calibrationLaboratory>
    <dcc:respPersons>
      <dcc:respPerson>
        <dcc:person>
          <dcc:name>
            <dcc:content lang="en">Head of laboratory</dcc:content>
          </dcc:name>
        </dcc:person>
        <dcc:role>Head of laboratory</dcc:role>
        <dcc:mainSigner>true</dcc:mainSigner>
      </dcc:respPerson>
      <dcc:respPerson>
        <dcc:person>
          <dcc:name>
            <dcc:content lang="en">Metrologist</dcc:content>
          </dcc:name>
        </dcc:person>
        <dcc:role>Metrologist</dcc:role>
        <dcc:mainSigner>false</dcc:mainSigner>
      </dcc:respPerson>
    </dcc:respPersons>
    <dcc:customer>
      <dcc:name>
        <dcc:content lang="en">Example Gear Works</dcc:content>
      </dcc:name>
      <dcc:location>
        <dcc:street>2 Sample Road</dcc:street>
        <dcc:city>Sampleville</dcc:city>
        <dcc:countryCode>US</dcc:countryCode>
      </dcc:location>
    </dcc:customer>
    <dcc:statements>
      <dcc:statement refType="gmigen_uncertainty">
        <dcc:name>
          <dcc:content lang="en">Uncertainty</dcc:content>
        </dcc:name>
        <dcc:declaration>
          <dcc:content lang="en">U is the expanded uncertainty for a coverage probability of 95 %: the standard uncertainty times the coverage factor k, which follows from the effective degrees of freedom (JCGM 100). For a range or a maximum, marked MC, U comes from 200 Monte Carlo trials of the evaluation (JCGM 101, seed 101) on a perfect part, where its error is largest. It includes the amount by which noise enlarges such a value. U holds at the time of calibration, and includes no later drift.</dcc:content>
        </dcc:declaration>
      </dcc:statement>
      <dcc:statement refType="gmigen_decision_rule">
        <dcc:name>
          <dcc:content lang="en">Decision rule</dcc:content>
        </dcc:name>
        <dcc:declaration>
          <dcc:content lang="en">No statement of conformity is made.</dcc:content>
        </dcc:declaration>
      </dcc:statement>
      <dcc:statement refType="gmigen_traceability">
        <dcc:name>
          <dcc:content lang="en">Traceability</dcc:content>
        </dcc:name>
        <dcc:declaration>
          <dcc:content lang="en">The results are traceable to the SI metre through the calibrations of the equipment listed here.</dcc:content>
        </dcc:declaration>
      </dcc:statement>
      <dcc:statement refType="gmigen_scope">
        <dcc:name>
          <dcc:content lang="en">Scope</dcc:content>
        </dcc:name>
        <dcc:declaration>
          <dcc:content lang="en">The results relate only to the item named here, which was not adjusted. This certificate may be reproduced only in full, unless the laboratory agrees otherwise in writing.</dcc:content>
        </dcc:declaration>
      </dcc:statement>
      <dcc:statement refType="gmigen_digest">
        <dcc:name>
          <dcc:content lang="en">SHA-256 digest of this certificate's content</dcc:content>
        </dcc:name>
        <dcc:reference>5e715bee9819ecc56a607fa68d564d337be60707b2e39dab37e30314c3da39e5</dcc:reference>
      </dcc:statement>
    </dcc:statements>
  </dcc:administrativeData>
  <dcc:measurementResults>
    <dcc:measurementResult>
      <dcc:name>
        <dcc:content lang="en">Calibration of DISC-1</dcc:content>
      </dcc:name>
      <dcc:usedMethods>
        <dcc:usedMethod>
          <dcc:name>
            <dcc:content lang="en">Measurement and evaluation</dcc:content>
          </dcc:name>
          <dcc:description>
            <dcc:content lang="en">The artifact was probed on a coordinate measuring machine with a ball of 8 mm, following procedure EX-CAL-01. The job has 12 points, and the results are those of one run. The datum axis is given by a face and a diameter. The rim is a least-squares circle, and the kickout is twice its offset from the datum. All results are referred to 20 °C with the stated coefficient of expansion.</dcc:content>
          </dcc:description>
        </dcc:usedMethod>
        <dcc:usedMethod>
          <dcc:name>
            <dcc:content lang="en">Uncertainty, from these standard uncertainties</dcc:content>
          </dcc:name>
          <dcc:norm>JCGM 100</dcc:norm>
          <dcc:norm>JCGM 101</dcc:norm>
          <dcc:usedMethodQuantities>
            <dcc:usedMethodQuantity refType="gmigen_one_touch_pooled">
              <dcc:name>
                <dcc:content lang="en">One touch, pooled</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0.15</si:value>
                <si:unit>\micro\metre</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
            <dcc:usedMethodQuantity refType="gmigen_its_degrees_of_freedom">
              <dcc:name>
                <dcc:content lang="en">Its degrees of freedom</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>40</si:value>
                <si:unit>\one</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
            <dcc:usedMethodQuantity refType="gmigen_scale_of_each_axis">
              <dcc:name>
                <dcc:content lang="en">Scale of each axis</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2</si:value>
                <si:unit>\micro\metre\metre\tothe{-1}</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
            <dcc:usedMethodQuantity refType="gmigen_squareness">
              <dcc:name>
                <dcc:content lang="en">Squareness</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2</si:value>
                <si:unit>\micro\radian</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
            <dcc:usedMethodQuantity refType="gmigen_probe_radius">
              <dcc:name>
                <dcc:content lang="en">Probe radius</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0.15</si:value>
                <si:unit>\micro\metre</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
            <dcc:usedMethodQuantity refType="gmigen_probe_form">
              <dcc:name>
                <dcc:content lang="en">Probe form</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0.1</si:value>
                <si:unit>\micro\metre</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
            <dcc:usedMethodQuantity refType="gmigen_temperature">
              <dcc:name>
                <dcc:content lang="en">Temperature</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0.05</si:value>
                <si:unit>\kelvin</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
            <dcc:usedMethodQuantity refType="gmigen_expansion">
              <dcc:name>
                <dcc:content lang="en">Expansion</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0.6</si:value>
                <si:unit>\micro\metre\metre\tothe{-1}\kelvin\tothe{-1}</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
            <dcc:usedMethodQuantity refType="gmigen_centring">
              <dcc:name>
                <dcc:content lang="en">Centring</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0.25</si:value>
                <si:unit>\micro\metre</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
            <dcc:usedMethodQuantity refType="gmigen_height_of_the_origin">
              <dcc:name>
                <dcc:content lang="en">Height of the origin</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0.5</si:value>
                <si:unit>\micro\metre</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
            <dcc:usedMethodQuantity refType="gmigen_tilt">
              <dcc:name>
                <dcc:content lang="en">Tilt</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>5</si:value>
                <si:unit>\micro\radian</si:unit>
              </si:real>
            </dcc:usedMethodQuantity>
          </dcc:usedMethodQuantities>
        </dcc:usedMethod>
      </dcc:usedMethods>
      <dcc:usedSoftware>
        <dcc:software>
          <dcc:name>
            <dcc:content lang="en">gmigen</dcc:content>
          </dcc:name>
          <dcc:release>v1.0.0</dcc:release>
        </dcc:software>
      </dcc:usedSoftware>
      <dcc:measuringEquipments>
        <dcc:measuringEquipment>
          <dcc:name>
            <dcc:content lang="en">Example measuring machine</dcc:content>
          </dcc:name>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>manufacturer</dcc:issuer>
              <dcc:value>EX-MM-1</dcc:value>
              <dcc:name>
                <dcc:content lang="en">Serial number</dcc:content>
              </dcc:name>
            </dcc:identification>
            <dcc:identification>
              <dcc:issuer>other</dcc:issuer>
              <dcc:value>EX-NMI-100, Example Metrology Institute</dcc:value>
              <dcc:name>
                <dcc:content lang="en">Calibration certificate</dcc:content>
              </dcc:name>
            </dcc:identification>
          </dcc:identifications>
        </dcc:measuringEquipment>
        <dcc:measuringEquipment>
          <dcc:name>
            <dcc:content lang="en">Example contact thermometer</dcc:content>
          </dcc:name>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>manufacturer</dcc:issuer>
              <dcc:value>EX-TH-1</dcc:value>
              <dcc:name>
                <dcc:content lang="en">Serial number</dcc:content>
              </dcc:name>
            </dcc:identification>
            <dcc:identification>
              <dcc:issuer>other</dcc:issuer>
              <dcc:value>EX-NMI-200, Example Metrology Institute</dcc:value>
              <dcc:name>
                <dcc:content lang="en">Calibration certificate</dcc:content>
              </dcc:name>
            </dcc:identification>
          </dcc:identifications>
        </dcc:measuringEquipment>
      </dcc:measuringEquipments>
      <dcc:influenceConditions>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="en">Temperature of the artifact</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="gmigen_temperature_of_the_artifact">
              <dcc:name>
                <dcc:content lang="en">Temperature of the artifact</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>20.1</si:value>
                <si:unit>\degreecelsius</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="en">Temperature of the room</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="gmigen_temperature_of_the_room">
              <dcc:name>
                <dcc:content lang="en">Temperature of the room</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>20.2</si:value>
                <si:unit>\degreecelsius</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="en">Coefficient of expansion</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="gmigen_coefficient_of_expansion">
              <dcc:name>
                <dcc:content lang="en">Coefficient of expansion</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>11.5</si:value>
                <si:unit>\micro\metre\metre\tothe{-1}\kelvin\tothe{-1}</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
      </dcc:influenceConditions>
      <dcc:results>
        <dcc:result>
          <dcc:name>
            <dcc:content lang="en">Results at 20 °C</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="gmigen_value">
              <dcc:name>
                <dcc:content lang="en">Eccentricity</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>eccentricity//</si:label>
                <si:value>11.00</si:value>
                <si:unit>\micro\metre</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>0.50</si:valueExpandedMU>
                    <si:coverageFactor>1.96</si:coverageFactor>
                    <si:coverageProbability>0.95</si:coverageProbability>
                    <si:distribution>t</si:distribution>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
              <dcc:measurementMetaData>
                <dcc:metaData refType="gmigen_budget">
                  <dcc:name>
                    <dcc:content lang="en">Uncertainty budget</dcc:content>
                  </dcc:name>
                  <dcc:data>
                    <dcc:quantity refType="gmigen_repeatability">
                      <dcc:name>
                        <dcc:content lang="en">Repeatability</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.06</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_machine">
                      <dcc:name>
                        <dcc:content lang="en">Machine</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_probe">
                      <dcc:name>
                        <dcc:content lang="en">Probe</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_temperature">
                      <dcc:name>
                        <dcc:content lang="en">Temperature</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_alignment">
                      <dcc:name>
                        <dcc:content lang="en">Alignment</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.25</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_standard">
                      <dcc:name>
                        <dcc:content lang="en">Standard uncertainty</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.26</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_freedom">
                      <dcc:name>
                        <dcc:content lang="en">Effective degrees of freedom</dcc:content>
                      </dcc:name>
                      <dcc:charsXMLList>∞</dcc:charsXMLList>
                    </dcc:quantity>
                  </dcc:data>
                </dcc:metaData>
              </dcc:measurementMetaData>
            </dcc:quantity>
            <dcc:quantity refType="gmigen_value">
              <dcc:name>
                <dcc:content lang="en">Kickout</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>kickout//</si:label>
                <si:value>22.0</si:value>
                <si:unit>\micro\metre</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>1.0</si:valueExpandedMU>
                    <si:coverageFactor>1.96</si:coverageFactor>
                    <si:coverageProbability>0.95</si:coverageProbability>
                    <si:distribution>t</si:distribution>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
              <dcc:measurementMetaData>
                <dcc:metaData refType="gmigen_budget">
                  <dcc:name>
                    <dcc:content lang="en">Uncertainty budget</dcc:content>
                  </dcc:name>
                  <dcc:data>
                    <dcc:quantity refType="gmigen_repeatability">
                      <dcc:name>
                        <dcc:content lang="en">Repeatability</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.12</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_machine">
                      <dcc:name>
                        <dcc:content lang="en">Machine</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_probe">
                      <dcc:name>
                        <dcc:content lang="en">Probe</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_temperature">
                      <dcc:name>
                        <dcc:content lang="en">Temperature</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_alignment">
                      <dcc:name>
                        <dcc:content lang="en">Alignment</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.50</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_standard">
                      <dcc:name>
                        <dcc:content lang="en">Standard uncertainty</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.51</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_freedom">
                      <dcc:name>
                        <dcc:content lang="en">Effective degrees of freedom</dcc:content>
                      </dcc:name>
                      <dcc:charsXMLList>∞</dcc:charsXMLList>
                    </dcc:quantity>
                  </dcc:data>
                </dcc:metaData>
              </dcc:measurementMetaData>
            </dcc:quantity>
            <dcc:quantity refType="gmigen_value">
              <dcc:name>
                <dcc:content lang="en">Diameter</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>diameter//</si:label>
                <si:value>49.99994</si:value>
                <si:unit>\milli\metre</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>0.00066</si:valueExpandedMU>
                    <si:coverageFactor>1.96</si:coverageFactor>
                    <si:coverageProbability>0.95</si:coverageProbability>
                    <si:distribution>t</si:distribution>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
              <dcc:measurementMetaData>
                <dcc:metaData refType="gmigen_budget">
                  <dcc:name>
                    <dcc:content lang="en">Uncertainty budget</dcc:content>
                  </dcc:name>
                  <dcc:data>
                    <dcc:quantity refType="gmigen_repeatability">
                      <dcc:name>
                        <dcc:content lang="en">Repeatability</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00009</si:value>
                        <si:unit>\milli\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_machine">
                      <dcc:name>
                        <dcc:content lang="en">Machine</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00008</si:value>
                        <si:unit>\milli\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_probe">
                      <dcc:name>
                        <dcc:content lang="en">Probe</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00032</si:value>
                        <si:unit>\milli\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_temperature">
                      <dcc:name>
                        <dcc:content lang="en">Temperature</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00003</si:value>
                        <si:unit>\milli\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_alignment">
                      <dcc:name>
                        <dcc:content lang="en">Alignment</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00000</si:value>
                        <si:unit>\milli\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_standard">
                      <dcc:name>
                        <dcc:content lang="en">Standard uncertainty</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00034</si:value>
                        <si:unit>\milli\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_freedom">
                      <dcc:name>
                        <dcc:content lang="en">Effective degrees of freedom</dcc:content>
                      </dcc:name>
                      <dcc:charsXMLList>∞</dcc:charsXMLList>
                    </dcc:quantity>
                  </dcc:data>
                </dcc:metaData>
              </dcc:measurementMetaData>
            </dcc:quantity>
            <dcc:quantity refType="gmigen_value">
              <dcc:name>
                <dcc:content lang="en">Roundness</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>roundness//</si:label>
                <si:value>0.00</si:value>
                <si:unit>\micro\metre</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>0.77</si:valueExpandedMU>
                    <si:coverageFactor>1.40</si:coverageFactor>
                    <si:coverageProbability>0.95</si:coverageProbability>
                    <si:distribution>Monte Carlo</si:distribution>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
              <dcc:measurementMetaData>
                <dcc:metaData refType="gmigen_budget">
                  <dcc:name>
                    <dcc:content lang="en">Uncertainty budget</dcc:content>
                  </dcc:name>
                  <dcc:data>
                    <dcc:quantity refType="gmigen_repeatability">
                      <dcc:name>
                        <dcc:content lang="en">Repeatability</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.49</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_machine">
                      <dcc:name>
                        <dcc:content lang="en">Machine</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.10</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_probe">
                      <dcc:name>
                        <dcc:content lang="en">Probe</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.23</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_temperature">
                      <dcc:name>
                        <dcc:content lang="en">Temperature</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_alignment">
                      <dcc:name>
                        <dcc:content lang="en">Alignment</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.00</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_standard">
                      <dcc:name>
                        <dcc:content lang="en">Standard uncertainty</dcc:content>
                      </dcc:name>
                      <si:real>
                        <si:value>0.55</si:value>
                        <si:unit>\micro\metre</si:unit>
                      </si:real>
                    </dcc:quantity>
                    <dcc:quantity refType="gmigen_freedom">
                      <dcc:name>
                        <dcc:content lang="en">Effective degrees of freedom</dcc:content>
                      </dcc:name>
                      <dcc:charsXMLList>MC</dcc:charsXMLList>
                    </dcc:quantity>
                  </dcc:data>
                </dcc:metaData>
              </dcc:measurementMetaData>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
      </dcc:results>
      <dcc:measurementMetaData>
        <dcc:metaData refType="gmigen_source">
          <dcc:name>
            <dcc:content lang="en">job/job.xml</dcc:content>
          </dcc:name>
          <dcc:convention>SHA-256</dcc:convention>
          <dcc:reference>e2b1142f4dae978c2c05a15ba1b1f0231c838f131263b455ae22aee72e9c7f87</dcc:reference>
        </dcc:metaData>
        <dcc:metaData refType="gmigen_source">
          <dcc:name>
            <dcc:content lang="en">job/manifest.json</dcc:content>
          </dcc:name>
          <dcc:convention>SHA-256</dcc:convention>
          <dcc:reference>ada53acd6d6051b9c1d4fcb426ccf0ac282d9a8ed7e91b06f0c8ac7e269b97c8</dcc:reference>
        </dcc:metaData>
        <dcc:metaData refType="gmigen_source">
          <dcc:name>
            <dcc:content lang="en">job/DISC-1.dmi</dcc:content>
          </dcc:name>
          <dcc:convention>SHA-256</dcc:convention>
          <dcc:reference>0c098c1ecfbb700230a1e6c8cab9b9b89a66dd06680b0b545fba46a9100fdf6e</dcc:reference>
        </dcc:metaData>
        <dcc:metaData refType="gmigen_source">
          <dcc:name>
            <dcc:content lang="en">results/1-results_1</dcc:content>
          </dcc:name>
          <dcc:convention>SHA-256</dcc:convention>
          <dcc:reference>a0fd3875a5395bb7e903a030a436272c1379a65e4a83548e184cb7b424f434c9</dcc:reference>
        </dcc:metaData>
      </dcc:measurementMetaData>
    </dcc:measurementResult>
  </dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
