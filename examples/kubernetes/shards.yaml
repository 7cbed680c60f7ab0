# A campaign in eight shards, as an Indexed Job. Not run on a cluster.
# Set the image, and a storage class that has ReadWriteMany and file locks.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: joinequiv
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 2Gi}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: joinequiv-shards
spec:
  completionMode: Indexed
  completions: 8 # the N of --shard auto/N
  parallelism: 8
  backoffLimit: 16
  template:
    spec:
      restartPolicy: Never
      securityContext: {runAsNonRoot: true, runAsUser: 65534, fsGroup: 65534}
      containers:
        - name: shard
          image: registry.example.com/joinequiv:1
          # Status 1 means findings, which is no reason to run the shard again.
          # The pod that replaces a lost one resumes its folder.
          command:
            - sh
            - -c
            - |
              joinequiv run --shard auto/8 --resume --cases 1000000 --workers 2 \
                --out "/campaign/shard-$JOB_COMPLETION_INDEX" || [ $? -eq 1 ]
          resources:
            requests: {cpu: "2", memory: 3Gi}
          volumeMounts:
            - {name: campaign, mountPath: /campaign}
      volumes:
        - name: campaign
          persistentVolumeClaim: {claimName: joinequiv}
